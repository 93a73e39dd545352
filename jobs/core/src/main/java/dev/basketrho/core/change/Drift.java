package dev.basketrho.core.change;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;

/**
 * How the shop's own sales differ between a product's recent baskets and its earlier ones. That is no change in any
 * relation. Each step counts as much as it has of those baskets, so a product with a season of its own is held against the
 * shop of those weeks.
 */
final class Drift {
    private static final int D = Kinds.DIMENSIONS;

    /** Standard deviations of a product's sales that are put down to chance. */
    private static final double NOISE = 2.5;

    /** A product whose fraction of the sales has moved by such a factor is launched, gone, promoted or in season. */
    private static final double UNSTEADY = Math.log(1.5);

    /** Hotelling's statistic for the shop's mix that chance alone seldom reaches. */
    private static final double CLEAR_SHIFT = 4.0 * D;

    /** The evidence that a companion has moved further in these baskets than in the shop. */
    private static final double CLEAR_LEAD = 4;

    /** Where such companions fill this part of the product's baskets, the shop has followed the product, and not the other way. */
    private static final double LEADING_PART = 0.1;

    final int split;

    /** Where the shop's mix has moved to, among the kinds; zeros if that explains nothing. */
    final double[] direction = new double[D];

    /** The part of the product's baskets, in the busier period, that it surely did not have in the other. */
    final double newcomers;

    /** The product's baskets a week, lately. */
    final double perWeek;

    private final Sales sales;

    /** By step, scaled so that weighted sales vary as much as a count of that size would. */
    private final double[] weights;

    private final double recentPart;

    /** For each companion, the move of its own sales that may explain its move here. */
    private final Int2DoubleOpenHashMap innocent;

    Drift(BasketHistory history, int split, Sales sales) {
        this.split = split;
        this.sales = sales;
        int[] baskets = new int[sales.steps];
        for (int basket = 0; basket < history.baskets(); basket++) {
            baskets[history.stepOf(basket)]++;
        }
        weights = new double[sales.steps];
        Arrays.setAll(weights, step -> baskets[step] / sales.lines(step));
        double before = rescale(0, split);
        double after = rescale(split, sales.steps);
        recentPart = before > 0 && after > 0 ? after / (before + after) : 0;
        newcomers = 1 - Math.exp(-Math.abs(moveOf(history.product)));
        perWeek = sales.perWeek(history.product, split);
        innocent = new Int2DoubleOpenHashMap();
        if (recentPart > 0 && explainCompanions(history, baskets) < LEADING_PART) {
            findDirection(before, after);
        }
    }

    /** Returns the weighted lines of those steps. */
    private double rescale(int from, int to) {
        double sum = 0;
        double squares = 0;
        for (int step = from; step < to; step++) {
            sum += weights[step] * sales.lines(step);
            squares += weights[step] * weights[step] * sales.lines(step);
        }
        for (int step = from; step < to && sum > 0; step++) {
            weights[step] *= sum / squares;
        }
        return sum > 0 ? sum * sum / squares : 0;
    }

    /** Returns the part of the companions, before or lately, that has outrun its own sales. */
    private double explainCompanions(BasketHistory history, int[] baskets) {
        Int2IntOpenHashMap all = history.counts(step -> true);
        Int2IntOpenHashMap recent = history.counts(step -> step >= split);
        double unchanged =
                (double) Arrays.stream(baskets, split, baskets.length).sum()
                        / Arrays.stream(baskets, 0, split).sum();
        double[] leading = new double[2];
        double[] meetings = {1, 1};
        for (int companion : all.keySet().toIntArray()) {
            int both = all.get(companion);
            int lately = recent.get(companion);
            meetings[0] += both - lately;
            meetings[1] += lately;
            double move = moveOf(companion);
            if (move != 0 && outruns(companion, lately, both, unchanged)) {
                leading[0] += both - lately;
                leading[1] += lately;
            } else if (move != 0) {
                innocent.put(companion, move);
            }
        }
        return Math.max(leading[0] / meetings[0], leading[1] / meetings[1]);
    }

    private boolean outruns(int companion, int recent, int both, double unchanged) {
        double withItsSales = unchanged * growthOf(companion);
        return withItsSales > 0
                && Double.isFinite(withItsSales)
                && PairShift.surprise(
                                recent,
                                both,
                                Math.min(unchanged, withItsSales) / PairShift.TOLERANCE,
                                Math.max(unchanged, withItsSales) * PairShift.TOLERANCE)
                        > CLEAR_LEAD;
    }

    /** The factor by which a product's fraction of the sales has moved. */
    private double growthOf(int product) {
        return sold(product, split, sales.steps) / recentPart / (sold(product, 0, split) / (1 - recentPart));
    }

    /** As {@link #newcomers}, but all that were seen, once some are sure. */
    double seenNewcomers(int product) {
        return newcomers == 0 ? 0 : 1 - Math.min(growthOf(product), 1 / growthOf(product));
    }

    private void findDirection(double before, double after) {
        double statistic = 0;
        for (int d = 0; d < D; d++) {
            double shift = 0;
            for (int step = 0; step < sales.steps; step++) {
                shift += weights[step] * sales.mix(step, d) / (step < split ? -before : after);
            }
            direction[d] = sales.spread(d) == 0 ? 0 : shift / sales.spread(d);
            statistic += shift * direction[d] / (1 / before + 1 / after);
        }
        if (statistic < CLEAR_SHIFT) {
            Arrays.fill(direction, 0);
        }
    }

    private double sold(int product, int from, int to) {
        double sum = 0;
        for (int step = from; step < to; step++) {
            sum += weights[step] * sales.of(product, step);
        }
        return sum;
    }

    /**
     * How far a product's fraction of the sales has surely moved: the log odds ratio at the nearer end of Wilson's interval, or 0
     * if that interval has the expected part.
     */
    double moveOf(int product) {
        double recent = sold(product, split, sales.steps);
        double earlier = sold(product, 0, split);
        double all = recent + earlier;
        if (all == 0 || recentPart == 0) {
            return 0;
        }
        double z2 = NOISE * NOISE;
        double middle = (recent + z2 / 2) / (all + z2);
        double half = NOISE * Math.sqrt(recent * earlier / all + z2 / 4) / (all + z2);
        double nearest = Math.max(middle - half, Math.min(middle + half, recentPart));
        return nearest == recentPart ? 0 : Math.log(nearest / (1 - nearest) * (1 - recentPart) / recentPart);
    }

    /** As {@link #moveOf}, but 0 for a companion that has moved further in these baskets than in the shop. */
    double innocentMoveOf(int companion) {
        return innocent.get(companion);
    }

    boolean isUnsteady(int companion) {
        return Math.abs(innocentMoveOf(companion)) > UNSTEADY;
    }
}
