package dev.basketrho.core.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;

/**
 * Makes the 64-bit hash that the job uses in the place of a customer's id. Savepoints hold these keys, so the way in which they
 * are made can never change.
 *
 * <p>The lower 48 bits are from SHA-256 of a salt and the id, with the lowest bit set. The upper 16 bits are the customer's
 * <i>bucket</i>, which has no salt. Samples are drawn and ties are broken by the bucket, so that two runs give the same result.
 */
@Internal
public final class CustomerKey {
    /** The key of a basket whose customer is not known. */
    public static final long UNKNOWN = 0;

    public static final int BUCKETS = 1 << 16;

    private static final int SALTED_BITS = 48;
    private static final int SALT_BYTES = 16;
    private static final int DIGITS = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] salt;
    private final MessageDigest sha256;

    public CustomerKey(byte[] salt) {
        this.salt = salt.clone();
        try {
            sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform must have SHA-256.", e);
        }
    }

    public static byte[] newSalt() {
        byte[] salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        return salt;
    }

    /** Returns the key as the text that lines and baskets carry, or an empty text for an empty id. */
    public String textOf(String customerId) {
        if (customerId.isEmpty()) {
            return "";
        }
        sha256.update(salt);
        long salted = ByteBuffer.wrap(sha256.digest(customerId.getBytes(UTF_8))).getLong();
        return toText((long) bucketOfId(customerId) << SALTED_BITS | salted >>> (Long.SIZE - SALTED_BITS) | 1);
    }

    public static String toText(long key) {
        return HexFormat.of().toHexDigits(key);
    }

    /** Reads what {@link #textOf} returned. Any other text stands for an unknown customer. */
    public static long parse(String text) {
        try {
            return text.length() == DIGITS ? HexFormat.fromHexDigitsToLong(text) : UNKNOWN;
        } catch (IllegalArgumentException notHexadecimal) {
            return UNKNOWN;
        }
    }

    public static int bucketOf(long key) {
        return (int) (key >>> SALTED_BITS);
    }

    public static int bucketOfId(String customerId) {
        return HashCommon.murmurHash3(customerId.hashCode()) & (BUCKETS - 1);
    }
}
