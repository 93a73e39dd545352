package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Baskets, each with its distinct products. They stand in an order that looks random and depends only on their
 * content, so nothing found in them depends on how they arrived.
 */
@Internal
public final class BasketSample {
    final List<String> ids;
    final long[] times;

    /** The baskets' distinct products, one basket after another, and where each basket starts. */
    final int[] products;

    final int[] starts;

    /** Baskets in the order of their batches. A key is a hash, whose lowest bit puts a basket that was taken back after its twin. */
    private static final class Unsorted {
        final LongArrayList keys = new LongArrayList();
        final LongArrayList times = new LongArrayList();
        final IntArrayList starts = IntArrayList.of(0);
        final IntArrayList products = new IntArrayList();

        void add(CountedBasket basket, long[] idHashes) {
            int count = BasketTally.sortDistinct(basket.products(), basket.lines());
            long hash = HashCommon.murmurHash3(basket.time());
            for (int i = 0; i < count; i++) {
                hash = HashCommon.murmurHash3(hash + idHashes[basket.products()[i]]);
            }
            keys.add(hash << 1 | (basket.weight() > 0 ? 0 : 1));
            times.add(basket.time());
            products.addElements(products.size(), basket.products(), 0, count);
            starts.add(products.size());
        }

        /** The baskets that stand, by their keys. */
        int[] order() {
            long[] sorted = keys.toLongArray();
            long[] places = LongStream.range(0, sorted.length).toArray();
            LongArrays.radixSort(sorted, places);
            IntArrayList kept = new IntArrayList(sorted.length);
            for (int i = 0; i < sorted.length; i++) {
                if ((sorted[i] & 1) == 0) {
                    kept.add((int) places[i]);
                } else if (!kept.isEmpty() && keys.getLong(kept.topInt()) == sorted[i] - 1) {
                    kept.popInt();
                }
            }
            return kept.toIntArray();
        }
    }

    /** Takes the baskets from {@code start} up to {@code end}, less those that were taken back. */
    public BasketSample(List<PackedBaskets> batches, long start, long end) {
        ids = batches.stream()
                .flatMap(batch -> batch.ids().stream())
                .distinct()
                .sorted()
                .toList();
        Numbering numbers = new Numbering();
        ids.forEach(numbers::numberOf);
        long[] idHashes = ids.stream()
                .mapToLong(id -> HashCommon.mix((long) id.hashCode()))
                .toArray();
        Unsorted all = new Unsorted();
        batches.forEach(batch -> batch.forEach(numbers, basket -> {
            if (basket.time() >= start && basket.time() < end) {
                all.add(basket, idHashes);
            }
        }));
        int[] order = all.order();
        times = Arrays.stream(order).mapToLong(all.times::getLong).toArray();
        starts = new int[order.length + 1];
        for (int basket = 0; basket < order.length; basket++) {
            starts[basket + 1] =
                    starts[basket] + all.starts.getInt(order[basket] + 1) - all.starts.getInt(order[basket]);
        }
        products = new int[starts[order.length]];
        for (int basket = 0; basket < order.length; basket++) {
            all.products.getElements(all.starts.getInt(order[basket]), products, starts[basket], sizeOf(basket));
        }
    }

    int sizeOf(int basket) {
        return starts[basket + 1] - starts[basket];
    }
}
