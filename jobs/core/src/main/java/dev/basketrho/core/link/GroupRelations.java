package dev.basketrho.core.link;

import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rho of two groups of products, and how often chance would put their products into one basket.
 *
 * <p>Rho is the paper's formula, with the groups in the place of products. It is calculated here in floating point, because the
 * sums for a large shop's categories exceed the range in which {@link dev.basketrho.core.rho.RhoShare} keeps its products exact.
 */
@Internal
public final class GroupRelations {
    private final long[] purchases;
    private final double pairsPerPurchaseProduct;

    /** Each group's counts less their mean, scaled to length 1. A group's own cell is 0, which leaves it out of every sum. */
    private final double[][] profiles;

    /** {@code purchases} has, for each group, the sum of its products' numbers of baskets. */
    public GroupRelations(GroupCounts counts, long[] purchases) {
        this.purchases = purchases.clone();
        double earlier = 0;
        double products = 0;
        for (long own : purchases) {
            products += (double) own * earlier;
            earlier += (double) own;
        }
        pairsPerPurchaseProduct = (double) counts.total() / products;
        profiles = new double[counts.groups()][];
        Arrays.setAll(profiles, group -> profileOf(group, counts));
    }

    private static double[] profileOf(int group, GroupCounts counts) {
        double[] row = IntStream.range(0, counts.groups())
                .mapToDouble(other -> (double) counts.between(group, other))
                .toArray();
        double mean = Arrays.stream(row).sum() / (row.length - 1);
        Arrays.setAll(row, other -> other == group ? 0 : row[other] - mean);
        double length = Math.sqrt(dot(row, row));
        Arrays.setAll(row, other -> row[other] / length);
        return row;
    }

    /** Returns NaN if either group has the same count with all others, as each has when there are only two. */
    public double rho(int group, int otherGroup) {
        return Math.max(-1, Math.min(1, dot(profiles[group], profiles[otherGroup])));
    }

    /**
     * Returns the count that the two groups would have if all the pairs were divided in proportion to the product of two groups'
     * purchases. The expected counts add up to the real ones, so large baskets do not raise every lift.
     */
    public double expected(int group, int otherGroup) {
        return (double) purchases[group] * (double) purchases[otherGroup] * pairsPerPurchaseProduct;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int at = 0; at < one.length; at++) {
            sum += one[at] * other[at];
        }
        return sum;
    }
}
