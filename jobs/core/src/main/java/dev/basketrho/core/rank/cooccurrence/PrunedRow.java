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
    private static final double PRIOR_MATCHES = 10;

    /** A row for a product whose pairs are unknown. */
    static PrunedRow unknown(int number, RankableProduct product) {
        boolean isAlwaysAlone = product.coPurchaseTotal() == 0;
        int[] none = {};
        return new PrunedRow(number, product, 0, 0, Double.POSITIVE_INFINITY, isAlwaysAlone, none, none, new float[0]);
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
     * Returns how far two products are bought with the same other products, from about 0 to about 1. It is the cosine of their
     * counts, corrected for the noise in small counts, and it tends to 1 if there are too few counts to show a difference.
     */
    public double companionOverlap(PrunedRow other) {
        double matches = 0;
        for (int at = 0, there = 0; at < others.length && there < other.others.length; ) {
            int order = Integer.compare(others[at], other.others[there]);
            matches += order == 0 ? (double) shared[at] * other.shared[there] : 0;
            at += order <= 0 ? 1 : 0;
            there += order >= 0 ? 1 : 0;
        }
        double ifAlike = Math.sqrt(matchesWithItself(other.number) * other.matchesWithItself(number));
        return (matches + PRIOR_MATCHES) / (ifAlike + PRIOR_MATCHES);
    }

    /** Counts the ordered pairs of this product's baskets that hold the same companion, apart from one companion. */
    private double matchesWithItself(int without) {
        double matches = 0;
        for (int at = 0; at < others.length; at++) {
            matches += others[at] == without ? 0 : shared[at] * (shared[at] - 1.0);
        }
        return matches;
    }
}
