package dev.basketrho.core.change;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighs the evidence that the recent baskets differ from the earlier ones, with no assumption on how baskets are
 * distributed.
 *
 * <p>He goes through the baskets in random order, and bets on each being recent from its features and from what the
 * baskets before it have shown. The odds he gets are fair: those among the baskets still to come. If the recent ones are like
 * the rest, Ville's inequality says that he multiplies his stake by x with a chance of at most 1/x.
 */
final class Gambler {
    /** He splits his stake between bets on so many of the leading features. */
    private static final int[] PURSES = {1, 4, 8, Kinds.DIMENSIONS};

    /** The square of the shift that he expects at first, in standard deviations, over all of a purse's features. */
    private static final double EXPECTED_SHIFT = 2;

    private static final int ORDERS = 3;

    private Gambler() {}

    /**
     * The logarithm of his wealth at the end.
     *
     * @param features a column for each, uncorrelated, with mean 0 and length 1 or 0
     */
    static double evidence(double[][] features, boolean[] isRecent) {
        // The mean of several gamblers' wealth obeys the same bound, and owes less to the order.
        double[] wealth = IntStream.range(0, ORDERS)
                .mapToObj(order -> play(features, isRecent, order * isRecent.length / ORDERS))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double most = Arrays.stream(wealth).max().orElseThrow();
        return most
                + Math.log(Arrays.stream(wealth)
                        .map(purse -> Math.exp(purse - most))
                        .average()
                        .orElseThrow());
    }

    private static double[] play(double[][] features, boolean[] isRecent, int first) {
        int baskets = isRecent.length;
        int recentLeft =
                (int) IntStream.range(0, baskets).filter(i -> isRecent[i]).count();
        double unit = Math.sqrt(baskets);
        double[] shown = new double[features.length];
        double information = 0;
        double[] wealth = new double[PURSES.length];
        for (int seen = 0; recentLeft > 0 && recentLeft < baskets - seen; seen++) {
            int basket = (first + seen) % baskets;
            double fair = (double) recentLeft / (baskets - seen);
            double surprise = (isRecent[basket] ? 1 : 0) - fair;
            double agreement = 0;
            double squares = 0;
            for (int purse = 0, d = 0; purse < PURSES.length; purse++) {
                for (; d < PURSES[purse]; d++) {
                    double value = unit * features[d][basket];
                    agreement += shown[d] * value;
                    squares += shown[d] * shown[d];
                    shown[d] += surprise * value;
                }
                // The log odds ratio of linear discriminant analysis, with the shift shrunk towards none.
                double shrink = 1 / (information + PURSES[purse] / EXPECTED_SHIFT);
                double belief = shrink * agreement - shrink * shrink * squares * (0.5 - fair);
                wealth[purse] += (isRecent[basket] ? belief : 0) - Math.log1p(fair * Math.expm1(belief));
            }
            information += fair * (1 - fair);
            recentLeft -= isRecent[basket] ? 1 : 0;
        }
        return wealth;
    }
}
