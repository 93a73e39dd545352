package dev.basketrho.core.change;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * How often one companion was in a product's baskets before and lately, over the steps in which both were on sale.
 *
 * <p>If their relation is unchanged, a basket with both is recent with odds that follow from their own sales: the odds of
 * either product's baskets, or those of the pair by chance. A busier week or a promotion moves those odds too, so only
 * what lies clearly outside all three counts.
 */
final class PairShift {
    /** Odds within this factor of an innocent explanation are no change worth telling. */
    static final double TOLERANCE = 1.2;

    /** Nor is a fraction of the product's baskets that has moved by less than this factor, or by less than this much. */
    private static final double LEAST_FACTOR = 2;

    private static final double LEAST_DIFFERENCE = 0.05;

    private static final int FEWEST_BASKETS = 5;

    /** One side of the split. */
    private static final class Side {
        int own;
        int both;
        double byChance;
        double ownSales;
        double lines;
        double otherSales;

        double fraction() {
            return (double) both / own;
        }

        /** The part of the shop's lines that are the product's, without the companion. */
        double ownApart() {
            return Math.max(1, ownSales * (1 - fraction())) / lines;
        }

        /** The companion's baskets without the product. */
        double otherApart() {
            return otherSales - fraction() * ownSales;
        }
    }

    private PairShift() {}

    /**
     * Minus the logarithm of Chernoff's bound on so great a move, divided by the {@link Unrest}.
     *
     * @param history distinct baskets
     */
    static double evidence(BasketHistory history, int companion, int split, Sales sales) {
        BitSet steps = stepsOf(history.product, companion, sales);
        Side before = new Side();
        Side after = new Side();
        steps.stream().forEach(step -> {
            Side side = step < split ? before : after;
            side.ownSales += sales.of(history.product, step);
            side.lines += sales.lines(step);
            side.otherSales += sales.of(companion, step);
        });
        int[] baskets = IntStream.range(0, history.baskets())
                .filter(basket -> steps.get(history.stepOf(basket)))
                .toArray();
        double[] holds = new double[baskets.length];
        for (int i = 0; i < baskets.length; i++) {
            int step = history.stepOf(baskets[i]);
            Side side = step < split ? before : after;
            holds[i] = history.holds(baskets[i], companion) ? 1 : 0;
            side.own++;
            side.both += (int) holds[i];
            side.byChance += history.sizeOf(baskets[i]) * sales.fractionOf(companion, step);
        }
        int both = before.both + after.both;
        double greater = Math.max(before.fraction(), after.fraction());
        double lesser = Math.min(before.fraction(), after.fraction());
        if (greater < Math.max(LEAST_FACTOR * lesser, lesser + LEAST_DIFFERENCE)
                || Math.min(before.own, after.own) < FEWEST_BASKETS
                || Math.min(before.otherSales, after.otherSales) < FEWEST_BASKETS) {
            return 0;
        }
        double own = (double) after.own / before.own;
        // A pair's own growth must not pass for the companion's, unless the companion seldom sells apart.
        double otherOdds = before.otherApart() > before.otherSales / 2
                ? Math.max(1, after.otherApart()) / before.otherApart()
                : after.otherSales / before.otherSales;
        double others = own * otherOdds / (after.ownSales / before.ownSales);
        double byChance = (after.byChance + 1e-9) / (before.byChance + 1e-9);
        // Buyers who come to the product from a rival bring their own companions, and take them away again.
        double growth = greater < 0.5 ? after.ownApart() / before.ownApart() : 1;
        double low = Math.min(Math.min(own, others), byChance) * Math.min(1, growth) / TOLERANCE;
        double high = Math.max(Math.max(own, others), byChance) * Math.max(1, growth) * TOLERANCE;
        double unrest =
                Unrest.of(holds, Arrays.stream(baskets).map(history::stepOf).toArray(), split, sales.steps - split);
        return surprise(after.both, both, low, high) / unrest;
    }

    static BitSet stepsOf(int product, int companion, Sales sales) {
        BitSet steps = (BitSet) sales.onSale(product).clone();
        steps.and(sales.onSale(companion));
        return steps;
    }

    /** Of so many recent among all, if the odds of being recent lie between two bounds. */
    static double surprise(int recent, int all, double lowOdds, double highOdds) {
        double fraction = (double) recent / all;
        double fair = Math.max(lowOdds / (1 + lowOdds), Math.min(highOdds / (1 + highOdds), fraction));
        return fraction == fair ? 0 : all * (term(fraction, fair) + term(1 - fraction, 1 - fair));
    }

    private static double term(double fraction, double fair) {
        return fraction == 0 ? 0 : fraction * Math.log(fraction / fair);
    }
}
