package dev.basketrho.core.change.detection;

import dev.basketrho.core.change.history.ProductEmbedding;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A two-sample test by betting. It measures the evidence that recent baskets differ from earlier ones, with no
 * assumption on how baskets are distributed.
 *
 * <p>The baskets are taken in random order. A model that is fitted to the baskets so far bets on whether the next is
 * recent, at the fair odds among those still to come. If recent baskets are like the rest, the wealth is a martingale,
 * and by Ville's inequality it reaches x times the stake with a probability of at most 1/x.
 */
final class BettingMartingale {
    /** The stake is split equally among models that use this many of the leading features. */
    private static final int[] MODEL_SIZES = {1, 4, 8, ProductEmbedding.DIMENSIONS};

    /** The squared shift that a model expects before it sees data, in standard deviations, over all its features. */
    private static final double PRIOR_SQUARED_SHIFT = 2;

    private static final int ORDERS = 3;

    private BettingMartingale() {}

    /**
     * Returns the logarithm of the final wealth, which is an e-value.
     *
     * @param features a column for each feature. They are uncorrelated, with mean 0 and length 1 or 0
     */
    static double evidence(double[][] features, boolean[] isRecent) {
        // The mean of several martingales obeys the same bound, and depends less on the order of the baskets.
        double[] logWealth = IntStream.range(0, ORDERS)
                .mapToObj(order -> bet(features, isRecent, order * isRecent.length / ORDERS))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double max = Arrays.stream(logWealth).max().orElseThrow();
        return max
                + Math.log(Arrays.stream(logWealth)
                        .map(value -> Math.exp(value - max))
                        .average()
                        .orElseThrow());
    }

    private static double[] bet(double[][] features, boolean[] isRecent, int first) {
        int baskets = isRecent.length;
        int recentLeft =
                (int) IntStream.range(0, baskets).filter(i -> isRecent[i]).count();
        double unit = Math.sqrt(baskets);
        double[] scores = new double[features.length];
        double information = 0;
        double[] logWealth = new double[MODEL_SIZES.length];
        for (int seen = 0; recentLeft > 0 && recentLeft < baskets - seen; seen++) {
            int basket = (first + seen) % baskets;
            double fairChance = (double) recentLeft / (baskets - seen);
            double residual = (isRecent[basket] ? 1 : 0) - fairChance;
            double agreement = 0;
            double squares = 0;
            for (int model = 0, d = 0; model < MODEL_SIZES.length; model++) {
                for (; d < MODEL_SIZES[model]; d++) {
                    double value = unit * features[d][basket];
                    agreement += scores[d] * value;
                    squares += scores[d] * scores[d];
                    scores[d] += residual * value;
                }
                // The model is linear discriminant analysis, with the shift shrunk towards none.
                double shrink = 1 / (information + MODEL_SIZES[model] / PRIOR_SQUARED_SHIFT);
                double logOddsRatio = shrink * agreement - shrink * shrink * squares * (0.5 - fairChance);
                logWealth[model] +=
                        (isRecent[basket] ? logOddsRatio : 0) - Math.log1p(fairChance * Math.expm1(logOddsRatio));
            }
            information += fairChance * (1 - fairChance);
            recentLeft -= isRecent[basket] ? 1 : 0;
        }
        return logWealth;
    }
}
