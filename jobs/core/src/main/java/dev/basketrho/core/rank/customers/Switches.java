package dev.basketrho.core.rank.customers;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.math.TopK;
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
        double[] counts = new double[buyers.products()];
        int[] together = new int[counts.length];
        for (BuyerIndex.Purchases purchases : buyers.purchasesOf(product)) {
            int[] bought = purchases.buyer().products();
            int[] visits = purchases.buyer().visits();
            for (int[] basket : purchases.baskets()) {
                for (int other : basket) {
                    together[other]++;
                }
            }
            double onShelf = purchases.baskets().size();
            for (int at = 0; at < bought.length; at++) {
                onShelf += isOnShelf.test(bought[at]) ? visits[at] - together[bought[at]] : 0;
            }
            for (int at = 0; at < bought.length; at++) {
                counts[bought[at]] += purchases.baskets().size() * (visits[at] - together[bought[at]]) / onShelf;
                together[bought[at]] = 0;
            }
        }
        TopK most = new TopK(MOST_KEPT, 0);
        for (int other = 0; other < counts.length; other++) {
            if (counts[other] > 0 && isOnShelf.test(other)) {
                most.offer(other, counts[other]);
            }
        }
        int[] others = Arrays.stream(most.indices()).sorted().toArray();
        float[] kept = new float[others.length];
        for (int at = 0; at < others.length; at++) {
            kept[at] = (float) counts[others[at]];
        }
        return new Switches(others, kept);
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
