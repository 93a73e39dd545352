package dev.basketrho.core.rank;

import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The few hundred pairs of an eligible product that matter, which is all that other tasks hear of its row.
 *
 * @param number its place among the eligible products, by which {@code others} go too
 * @param weight the weights of its baskets, added up
 * @param rowWeight the weights that it shares with every other eligible product, added up
 * @param excessLeftOut no pair that is left out has a higher {@link Chance#excess}
 * @param isFlat whether it meets all others equally often, and so has no rho
 * @param others ascending, with the baskets and the weight shared with each
 */
@SuppressWarnings("ArrayRecordComponent") // A profile is never compared.
record Profile(
        int number,
        RankableProduct item,
        double weight,
        double rowWeight,
        double excessLeftOut,
        boolean isFlat,
        int[] others,
        int[] shared,
        float[] weights)
        implements Serializable {
    /** Without its row. */
    static Profile blank(int number, RankableProduct item) {
        return new Profile(
                number,
                item,
                0,
                0,
                Double.POSITIVE_INFINITY,
                item.coPurchaseTotal() == 0,
                new int[0],
                new int[0],
                new float[0]);
    }

    int sharedWith(int other) {
        int at = Arrays.binarySearch(others, other);
        return at < 0 ? Recommendation.UNKNOWN : shared[at];
    }
}
