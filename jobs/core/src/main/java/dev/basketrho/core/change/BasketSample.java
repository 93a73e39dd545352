package dev.basketrho.core.change;

import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.PackedBaskets;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The baskets of some weeks, indexed by product. They stand in an order that looks random and depends only on their
 * content, so nothing found in them depends on how they arrived.
 */
public final class BasketSample {
    @SuppressWarnings("ArrayRecordComponent") // Compared by its hash.
    private record Basket(long hash, long time, int[] products, int weight) {}

    final List<String> ids;
    final long[] times;

    /** Each basket's distinct products. */
    final int[][] products;

    /** Each product's baskets. */
    final int[][] basketsOf;

    private final Object2IntOpenHashMap<String> numbers;

    /** Takes the baskets from {@code start} up to {@code end}, less those that were taken back. */
    public BasketSample(List<PackedBaskets> batches, long start, long end) {
        ids = batches.stream()
                .flatMap(batch -> batch.ids().stream())
                .distinct()
                .sorted()
                .toList();
        numbers = new Object2IntOpenHashMap<>();
        ids.forEach(id -> numbers.put(id, numbers.size()));
        long[] idHashes = ids.stream()
                .mapToLong(id -> HashCommon.mix((long) id.hashCode()))
                .toArray();
        List<Basket> all = new ArrayList<>();
        for (PackedBaskets batch : batches) {
            int[] renumbered = batch.ids().stream().mapToInt(numbers::getInt).toArray();
            batch.forEach(entry -> {
                if (entry.time() >= start && entry.time() < end) {
                    all.add(basket(entry, renumbered, idHashes));
                }
            });
        }
        List<Basket> kept = withoutTakenBack(all);
        times = kept.stream().mapToLong(Basket::time).toArray();
        products = kept.stream().map(Basket::products).toArray(int[][]::new);
        basketsOf = invert(products, ids.size());
    }

    private static Basket basket(PackedBaskets.Entry entry, int[] renumbered, long[] idHashes) {
        int[] held = entry.products();
        Arrays.setAll(held, line -> renumbered[held[line]]);
        int[] distinct = Arrays.copyOf(held, BasketTally.sortDistinct(held));
        long hash = HashCommon.murmurHash3(entry.time());
        for (int product : distinct) {
            hash = HashCommon.murmurHash3(hash + idHashes[product]);
        }
        return new Basket(hash, entry.time(), distinct, entry.weight());
    }

    private static List<Basket> withoutTakenBack(List<Basket> all) {
        all.sort(Comparator.comparingLong(Basket::hash).thenComparingInt(basket -> -basket.weight));
        List<Basket> kept = new ArrayList<>(all.size());
        for (Basket basket : all) {
            if (basket.weight > 0) {
                kept.add(basket);
            } else if (!kept.isEmpty() && kept.get(kept.size() - 1).hash == basket.hash) {
                kept.remove(kept.size() - 1);
            }
        }
        return kept;
    }

    private static int[][] invert(int[][] baskets, int productCount) {
        int[] sizes = new int[productCount];
        for (int[] basket : baskets) {
            for (int product : basket) {
                sizes[product]++;
            }
        }
        int[][] inverted = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int basket = baskets.length - 1; basket >= 0; basket--) {
            for (int product : baskets[basket]) {
                inverted[product][--sizes[product]] = basket;
            }
        }
        return inverted;
    }

    /** -1 for a product that is not in the sample. */
    int numberOf(String id) {
        return numbers.getOrDefault(id, -1);
    }

    /** The largest long if there is no basket. */
    long earliest() {
        return Arrays.stream(times).min().orElse(Long.MAX_VALUE);
    }
}
