package dev.basketrho.stream.ledger;

import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The hashes by which the ledger knows a basket. Savepoints hold them, so the way in which they are made can never change.
 *
 * @param id 48 bits of the basket id's hash
 * @param store a hash of the store and the basket id together, or 0 if the store is not known
 * @param content equal for baskets that have the same units of each product at each price, in any order of lines
 */
record Digest(long id, int store, int content) {
    static final int ID_BITS = 48;

    /** Makes digests, and remembers the hashes of the products that it has met. */
    static final class Maker {
        private final LongArrayList productHashes = new LongArrayList();
        private @Nullable Numbering numbering;

        Digest of(String basketId, CountedBasket basket) {
            if (basket.numbering() != numbering) {
                numbering = basket.numbering();
                productHashes.clear();
            }
            while (productHashes.size() < basket.numbering().size()) {
                productHashes.add(hash(0, basket.numbering().idOf(productHashes.size())));
            }
            long content = 0;
            for (int line = 0; line < basket.lines(); line++) {
                long product = productHashes.getLong(basket.products()[line]);
                content += mix(product + basket.pricesMicros()[line]) * basket.quantitiesMicros()[line];
            }
            long id = hash(0, basketId);
            int store = basket.store().isEmpty() ? 0 : (int) hash(id, basket.store()) | 1;
            return new Digest(id >>> (Long.SIZE - ID_BITS), store, (int) mix(content));
        }
    }

    /** FNV-1a over the text's UTF-16 code units, and then mixed. */
    private static long hash(long seed, String text) {
        long hash = 0xCBF2_9CE4_8422_2325L ^ seed;
        for (int at = 0; at < text.length(); at++) {
            hash = (hash ^ text.charAt(at)) * 0x100_0000_01B3L;
        }
        return mix(hash);
    }

    /** The finalizer of SplitMix64. */
    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return mixed ^ (mixed >>> 31);
    }
}
