package dev.basketrho.core.change.detection;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How much more a product's baskets vary over time than those of independent shoppers would. Weekends, paydays and the
 * habits of a few regular customers all raise it. Evidence is divided by it, as in a quasi-likelihood test.
 */
final class Overdispersion {
    /** The estimate is lowered by this many standard errors, so that chance alone does not weaken the evidence. */
    private static final double STANDARD_ERRORS = 1;

    /** Slow swings show only between longer blocks of steps, so the earlier time is also cut into this many. */
    private static final int BLOCKS = 7;

    private Overdispersion() {}

    /** Returns at least 1. It uses only the steps before {@code split}, so a true change does not raise it. */
    static double of(double[] values, int[] steps, int split, int recentSteps) {
        return Math.max(
                varianceRatio(values, steps, split, 1),
                varianceRatio(values, steps, split, Math.max(1, Math.min(recentSteps, split / BLOCKS))));
    }

    /** Returns the F ratio of the variance between blocks of steps to the variance within them. */
    private static double varianceRatio(double[] values, int[] steps, int split, int length) {
        double[] sums = new double[split];
        int[] counts = new int[split];
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            if (steps[i] < split) {
                sums[steps[i] / length] += values[i];
                counts[steps[i] / length]++;
                squares += values[i] * values[i];
            }
        }
        int baskets = Arrays.stream(counts).sum();
        int filled = (int) Arrays.stream(counts).filter(count -> count > 0).count();
        double blockSquares = IntStream.range(0, split)
                .mapToDouble(block -> sums[block] * sums[block] / Math.max(1, counts[block]))
                .sum();
        double total = Arrays.stream(sums).sum();
        double between = (blockSquares - total * total / baskets) / (filled - 1);
        double within = (squares - blockSquares) / (baskets - filled);
        return filled > 1 && baskets > filled && within > 1e-9 * squares
                ? Math.max(1, between / within / (1 + STANDARD_ERRORS * Math.sqrt(2.0 / (filled - 1))))
                : 1;
    }
}
