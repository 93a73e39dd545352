package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Recommendation;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The few hundred most informative pairs of an eligible product. Other subtasks see only this part of its row.
 *
 * @param number the product's index among the eligible products. {@code others} holds such indices too
 * @param weight the sum of the weights of its baskets
 * @param rowWeight the sum of the weights that it shares with other eligible products, before pruning
 * @param maxPrunedResidual an upper bound on the residual of every pair that was pruned
 * @param isConstant whether it shares equally many baskets with all others, in which case it has no rho
 * @param others the products that were kept, ascending. The next two arrays have their shared baskets and weights
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A row is never compared.
public record PrunedRow(
        int number,
        RankableProduct product,
        double weight,
        double rowWeight,
        double maxPrunedResidual,
        boolean isConstant,
        int[] others,
        int[] shared,
        float[] weights)
        implements Serializable {

    /** A row for a product whose pairs are unknown. */
    static PrunedRow unknown(int number, RankableProduct product) {
        boolean isAlwaysAlone = product.coPurchaseTotal() == 0;
        int[] none = {};
        return new PrunedRow(number, product, 0, 0, Double.POSITIVE_INFINITY, isAlwaysAlone, none, none, new float[0]);
    }

    /** Returns the same counts for a product that is described differently. */
    public PrunedRow with(RankableProduct described) {
        return new PrunedRow(
                number, described, weight, rowWeight, maxPrunedResidual, isConstant, others, shared, weights);
    }

    /** The divisor of a shared weight when frequent pairs are chosen, so that not all of them are best-sellers. */
    public static double popularityDiscount(double sales) {
        return StrictMath.pow(sales, 0.3);
    }

    public int sharedWith(int other) {
        int at = Arrays.binarySearch(others, other);
        return at < 0 ? Recommendation.UNKNOWN : shared[at];
    }

    /**
     * Counts the ways to choose a basket of this product and one of another, and a companion that both hold.
     *
     * @param sharedByOther the baskets that the other product shares with each product
     */
    double matchesWith(int[] sharedByOther) {
        long matches = 0;
        for (int at = 0; at < others.length; at++) {
            matches += (long) shared[at] * sharedByOther[others[at]];
        }
        return (double) matches;
    }

    /** Counts the same for two different baskets of this product. */
    double matchesWithItself() {
        return Arrays.stream(shared).mapToDouble(count -> count * (count - 1.0)).sum();
    }
}
