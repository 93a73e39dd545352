package dev.basketrho.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes UTF-8, giving equal texts one shared string. Millions of pairs then point to a few thousand ids, and a
 * repeated id costs no allocation. Not thread-safe.
 */
@Internal
public final class TextCache {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int MOST_SLOTS = 1 << 19;
    private static final int PROBES = 8;

    /** A text of under eight bytes whole, with its length; or the hash of a longer one, with the top bit set. */
    private long[] keys = new long[1 << 8];

    private @Nullable String[] texts = new String[keys.length];
    private byte[] @Nullable [] longTexts = new byte[keys.length][];
    private int decoded;

    public String decode(byte[] bytes, int from, int to) {
        long key = keyOf(bytes, from, to);
        int home = (int) HashCommon.mix(key);
        int slot = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            slot = (home + probe) & (keys.length - 1);
            String text = texts[slot];
            if (text == null) {
                break;
            }
            if (keys[slot] == key && (key >= 0 || matches(longTexts[slot], bytes, from, to))) {
                return text;
            }
        }
        String text = new String(bytes, from, to - from, UTF_8).intern();
        keys[slot] = key;
        texts[slot] = text;
        longTexts[slot] = key >= 0 ? null : Arrays.copyOfRange(bytes, from, to);
        // It stays as small as it can, to fit the processor's cache, and fills again after growing.
        if (++decoded > keys.length / 2 && keys.length < MOST_SLOTS) {
            keys = new long[2 * keys.length];
            texts = new String[keys.length];
            longTexts = new byte[keys.length][];
            decoded = 0;
        }
        return text;
    }

    private static boolean matches(byte @Nullable [] known, byte[] bytes, int from, int to) {
        return known != null && Arrays.equals(known, 0, known.length, bytes, from, to);
    }

    private static long keyOf(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length < Long.BYTES && from + Long.BYTES <= bytes.length) {
            return ((long) WORDS.get(bytes, from) & ((1L << (8 * length)) - 1)) | ((long) length << 56);
        }
        long key = 0;
        int at = from;
        for (; to - at >= Long.BYTES; at += Long.BYTES) {
            key = HashCommon.mix(key + (long) WORDS.get(bytes, at));
        }
        for (int shift = 0; at < to; at++, shift += Byte.SIZE) {
            key ^= (bytes[at] & 0xFFL) << shift;
        }
        return length < Long.BYTES ? key | (long) length << 56 : key | Long.MIN_VALUE;
    }
}
