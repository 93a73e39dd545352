package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.CustomerCode;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The baskets that have arrived for a check, unpacked. They are ordered by a hash of their content, so any prefix is a
 * fair sample, and no result depends on the order of arrival.
 */
@Internal
public final class BasketSample {
    public final List<String> ids;
    public final long[] times;
    /** The {@link CustomerCode} of each basket. */
    public final int[] customers;

    /** The baskets' distinct products, one basket after another. {@link #starts} has where each basket begins. */
    public final int[] products;

    public final int[] starts;

    /** Baskets as they arrived. The lowest bit of a key sorts a cancellation just after the basket that it cancels. */
    private static final class Unsorted {
        final LongArrayList keys = new LongArrayList();
        final LongArrayList times = new LongArrayList();
        final LongArrayList customers = new LongArrayList();
        final IntArrayList starts = IntArrayList.of(0);
        final IntArrayList products = new IntArrayList();

        void add(CountedBasket basket, long customer, long[] idHashes) {
            int count = BasketTally.sortDistinct(basket.products(), basket.lines());
            long hash = HashCommon.murmurHash3(basket.time());
            for (int i = 0; i < count; i++) {
                hash = HashCommon.murmurHash3(hash + idHashes[basket.products()[i]]);
            }
            keys.add(hash << 1 | (basket.weight() > 0 ? 0 : 1));
            times.add(basket.time());
            customers.add(customer);
            products.addElements(products.size(), basket.products(), 0, count);
            starts.add(products.size());
        }

        /**
         * Returns the baskets that were not cancelled, in the order of their keys. Among equal keys the customer's bucket decides,
         * which is the same whatever the salt.
         */
        int[] order() {
            long[] sorted = keys.toLongArray();
            long[] places = IntStream.range(0, sorted.length)
                    .mapToLong(place -> customers.getLong(place) >>> (Integer.SIZE + 1) << Integer.SIZE | place)
                    .toArray();
            LongArrays.radixSort(sorted, places);
            IntArrayList kept = new IntArrayList(sorted.length);
            for (int i = 0; i < sorted.length; i++) {
                if ((sorted[i] & 1) == 0) {
                    kept.add((int) places[i]);
                } else {
                    cancel((int) places[i], kept);
                }
            }
            return kept.toIntArray();
        }

        /** Removes one of the equal baskets at the end of a list, and prefers that of the same customer. */
        private void cancel(int cancellation, IntArrayList kept) {
            int chosen = -1;
            for (int at = kept.size() - 1;
                    at >= 0 && keys.getLong(kept.getInt(at)) == keys.getLong(cancellation) - 1;
                    at--) {
                chosen = at;
                if (customers.getLong(kept.getInt(at)) == customers.getLong(cancellation)) {
                    break;
                }
            }
            if (chosen >= 0) {
                kept.removeInt(chosen);
            }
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
        batches.forEach(batch -> batch.forEachWithCustomer(numbers, (basket, customer) -> {
            if (basket.time() >= start && basket.time() < end) {
                all.add(basket, customer, idHashes);
            }
        }));
        int[] order = all.order();
        times = Arrays.stream(order).mapToLong(all.times::getLong).toArray();
        customers = Arrays.stream(order)
                .map(basket -> CustomerCode.of(all.customers.getLong(basket)))
                .toArray();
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

    public int sizeOf(int basket) {
        return starts[basket + 1] - starts[basket];
    }
}
