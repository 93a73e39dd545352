package dev.basketrho.core.change;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How much more a product's baskets vary over time than independent shoppers would make them. Weekends, paydays and the
 * changing habits of a few regulars all raise it, and evidence is divided by it.
 */
final class Unrest {
    /** Standard deviations of the estimate that are put down to chance. */
    private static final double NOISE = 1;

    /** Slow swings show only between longer stretches, so the earlier time is also cut into so many. */
    private static final int STRETCHES = 7;

    private Unrest() {}

    /** At least 1. It looks only at the steps before {@code split}, so a true change does not raise it. */
    static double of(double[] values, int[] steps, int split, int recentSteps) {
        return Math.max(
                between(values, steps, split, 1),
                between(values, steps, split, Math.max(1, Math.min(recentSteps, split / STRETCHES))));
    }

    /** The ratio of the variance between stretches of so many steps to that within them. */
    private static double between(double[] values, int[] steps, int split, int length) {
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
        double ofStretches = IntStream.range(0, split)
                .mapToDouble(stretch -> sums[stretch] * sums[stretch] / Math.max(1, counts[stretch]))
                .sum();
        double total = Arrays.stream(sums).sum();
        double between = (ofStretches - total * total / baskets) / (filled - 1);
        double within = (squares - ofStretches) / (baskets - filled);
        return filled > 1 && baskets > filled && within > 1e-9 * squares
                ? Math.max(1, between / within / (1 + NOISE * Math.sqrt(2.0 / (filled - 1))))
                : 1;
    }
}
