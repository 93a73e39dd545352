package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;

/**
 * Measures a shop without holding its pairs. It counts each product's baskets exactly, and estimates the distinct pairs to
 * about 1% by adaptive sampling: it keeps the pairs whose hash ends in some zero bits, and asks for one more such bit
 * whenever the sample is full.
 */
@Internal
public final class ShopSizeCounter {
    private static final int MOST_SAMPLED = 1 << 15;

    private final Numbering products = new Numbering();
    private final LongArrayList baskets = new LongArrayList();
    private final LongOpenHashSet sample = new LongOpenHashSet();
    /** The low bits that are zero in the hash of a sampled pair. */
    private long mask;

    /** Adds a basket. A product may be named in it more than once. */
    public void add(List<String> ids) {
        int[] held = ids.stream().mapToInt(products::numberOf).toArray();
        int count = BasketTally.sortDistinct(held, held.length);
        baskets.size(products.size());
        for (int j = 0; j < count; j++) {
            baskets.set(held[j], baskets.getLong(held[j]) + 1);
            for (int i = 0; i < j; i++) {
                addPair(HashCommon.murmurHash3(PackedPairs.pairOf(held[i], held[j])));
            }
        }
    }

    private void addPair(long hash) {
        if ((hash & mask) == 0 && sample.add(hash) && sample.size() > MOST_SAMPLED) {
            mask = mask << 1 | 1;
            sample.removeIf((long kept) -> (kept & mask) != 0);
        }
    }

    public ShopSize size(long minBaskets) {
        return new ShopSize(
                baskets.longStream().filter(count -> count >= minBaskets).toArray(),
                products.size(),
                sample.size() * (mask + 1));
    }
}
