package dev.basketrho.core.rank.customers;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.math.TopK;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How often a product's buyers changed between it and each other product of its shelf.
 *
 * <p>Take a customer who had the product in n baskets, and who made m purchases from its shelf in other baskets, k of them of
 * one product. In a random order, the customer would change from the first product to the second {@code n k / (n + m)} times.
 * That is the count here. It needs no dates, and two products that are always bought together get none.
 *
 * @param others the eligible products with the most switches, in ascending order
 * @param counts the switches to each of them
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
public record Switches(int[] others, float[] counts) implements Serializable {
    public static final Switches NONE = new Switches(new int[0], new float[0]);

    private static final int MOST_KEPT = 60;

    static Switches of(int product, BuyerIndex buyers, IntPredicate isOnShelf) {
        // These are maps, because a shop may have 500,000 products, of which each meets only a few.
        Int2DoubleOpenHashMap counts = new Int2DoubleOpenHashMap();
        for (BuyerIndex.Purchases purchases : buyers.purchasesOf(product)) {
            Int2IntMap apart = boughtApart(purchases, isOnShelf);
            double own = purchases.baskets().size();
            double onShelf = own + apart.values().intStream().sum();
            for (Int2IntMap.Entry other : apart.int2IntEntrySet()) {
                counts.addTo(other.getIntKey(), own * other.getIntValue() / onShelf);
            }
        }
        TopK most = new TopK(MOST_KEPT, 0);
        counts.keySet().intStream().sorted().forEach(other -> most.offer(other, counts.get(other)));
        int[] others = Arrays.stream(most.indices()).sorted().toArray();
        float[] kept = new float[others.length];
        for (int at = 0; at < others.length; at++) {
            kept[at] = (float) counts.get(others[at]);
        }
        return new Switches(others, kept);
    }

    /** For each product of the shelf that a customer bought, counts the baskets that held it and are not among these. */
    private static Int2IntMap boughtApart(BuyerIndex.Purchases purchases, IntPredicate isOnShelf) {
        Int2IntOpenHashMap apart = new Int2IntOpenHashMap();
        int[] bought = purchases.buyer().products();
        for (int at = 0; at < bought.length; at++) {
            if (isOnShelf.test(bought[at])) {
                apart.put(bought[at], purchases.buyer().visits()[at]);
            }
        }
        for (int[] basket : purchases.baskets()) {
            for (int other : basket) {
                if (isOnShelf.test(other)) {
                    apart.addTo(other, -1);
                }
            }
        }
        return apart;
    }

    /** Returns the switches to an eligible product. */
    public double to(int other) {
        int at = Arrays.binarySearch(others, other);
        return at < 0 ? 0 : counts[at];
    }

    public double total() {
        return IntStream.range(0, counts.length).mapToDouble(at -> counts[at]).sum();
    }
}
