package dev.basketrho.core.change;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Each product's baskets in each step, and from them when it was on sale. */
final class Sales {
    /** A product that sells nothing where it would have sold this much is out of stock, or not in the range. */
    private static final double MISSED = 6;

    /** Less than this part of its usual sales is as good as nothing. */
    private static final double TRICKLE = 0.1;

    /** A new product's first buyers are not yet its usual ones. */
    private static final int STEPS_TO_SETTLE = 4;

    final int steps;
    private final Survey survey;
    private final int[] baskets;
    private final double[][] mix;
    private final double[] spread = new double[Kinds.DIMENSIONS];

    /** All products' baskets, added up. */
    private final long[] lines;

    private final Map<Integer, BitSet> onSale = new HashMap<>();

    Sales(Survey survey) {
        this.survey = survey;
        steps = survey.steps().size();
        baskets = new int[survey.products() * steps];
        lines = new long[steps];
        mix = new double[steps][Kinds.DIMENSIONS];
        for (int step = 0; step < steps; step++) {
            add(step);
        }
        double allLines = (double) Arrays.stream(lines).sum();
        Arrays.setAll(spread, d -> spread[d] / allLines);
    }

    private void add(int step) {
        survey.steps().get(step).readSales((product, sold) -> {
            baskets[product * steps + step] = sold;
            lines[step] += sold;
            for (int d = 0; d < Kinds.DIMENSIONS; d++) {
                double value = survey.vectors()[product * Kinds.DIMENSIONS + d];
                mix[step][d] += sold * value;
                spread[d] += sold * value * value;
            }
        });
    }

    double lines(int step) {
        return (double) lines[step];
    }

    /** One dimension of the sum of the vectors of a step's lines. */
    double mix(int step, int dimension) {
        return mix[step][dimension];
    }

    /** The mean square of a line's vector in one dimension. */
    double spread(int dimension) {
        return spread[dimension];
    }

    int of(int product, int step) {
        return baskets[product * steps + step];
    }

    /** Its part of all the lines. */
    double fractionOf(int product) {
        return fractionIn(product, 0, steps);
    }

    /** Its part of the step's lines. */
    double fractionOf(int product, int step) {
        return (double) of(product, step) / (double) lines[step];
    }

    /** Its part of the lines of those of these steps in which it was on sale. */
    double fractionBetween(int product, int from, int to) {
        BitSet some = (BitSet) onSale(product).clone();
        some.clear(0, from);
        some.clear(to, steps);
        return usualFraction(product, some);
    }

    /** The steps in which it could be bought throughout, and was not new. The caller must not change them. */
    BitSet onSale(int product) {
        return onSale.computeIfAbsent(product, first -> {
            BitSet all = new BitSet();
            all.set(0, steps);
            // The gaps that the first pass finds no longer lower the usual share.
            return withoutGaps(product, usualFraction(product, withoutGaps(product, usualFraction(product, all))));
        });
    }

    /** Whether another product was out of stock, and lost half of what this one gained at a split, or the other way round. */
    boolean hasRivalOffSale(int product, int split) {
        double gained = gainAt(product, split);
        return IntStream.range(0, survey.products())
                .anyMatch(rival ->
                        -gainAt(rival, split) / gained >= 0.5 && onSale(rival).cardinality() < steps);
    }

    /** In its part of the lines. */
    private double gainAt(int product, int split) {
        return fractionIn(product, split, steps) - fractionIn(product, 0, split);
    }

    private double fractionIn(int product, int from, int to) {
        return (double) Arrays.stream(baskets, product * steps + from, product * steps + to)
                        .sum()
                / (double) Arrays.stream(lines, from, to).sum();
    }

    private double usualFraction(int product, BitSet inSteps) {
        return inSteps.stream().mapToDouble(step -> of(product, step)).sum()
                / Math.max(
                        1,
                        inSteps.stream()
                                .mapToDouble(step -> (double) lines[step])
                                .sum());
    }

    private BitSet withoutGaps(int product, double usual) {
        BitSet available = new BitSet();
        available.set(0, steps);
        for (int from = 0, to; from < steps; from = to + 1) {
            double missed = 0;
            for (to = from; to < steps && fractionOf(product, to) <= TRICKLE * usual; to++) {
                missed += usual * (double) lines[to];
            }
            if (missed >= MISSED) {
                // It ran out, and came back, within the steps on either side.
                available.clear(Math.max(0, from - 1), to + (from == 0 ? STEPS_TO_SETTLE : 1));
            }
        }
        return available;
    }

    /** The cosine with every dimension counting the same, as else the first would make half the shop alike. */
    double likeness(double[] x, double[] y) {
        double[] scale = Arrays.stream(spread)
                .map(square -> square == 0 ? 0 : 1 / Math.sqrt(square))
                .toArray();
        return Columns.cosine(Columns.times(x, scale), Columns.times(y, scale));
    }

    /** Its baskets a week, from one step on. */
    double perWeek(int product, int split) {
        return Coverage.perWeek(
                Arrays.stream(baskets, product * steps + split, (product + 1) * steps)
                        .sum(),
                survey.recentMillis(split));
    }
}
