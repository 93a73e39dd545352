package dev.basketrho.core.change.detection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.change.history.ProductBaskets;
import dev.basketrho.core.change.history.SalesByStep;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tests whether one companion's share of a product's baskets has changed, over the steps in which both were on sale.
 *
 * <p>If their relation is unchanged, a basket with both is recent with odds that follow from their own sales: the odds
 * of either product's baskets, or those of the pair by chance. A busier week or a promotion moves those odds too, so
 * only a count that lies clearly outside all three is evidence.
 */
@Internal
public final class PairRateShift {
    /** Odds within this factor of those that sales explain count as unchanged. */
    static final double TOLERANCE = 1.2;

    /** The companion's share must have moved by at least this factor, and by at least this difference. */
    private static final double MIN_RATIO = 2;

    private static final double MIN_DIFFERENCE = 0.05;

    private static final int MIN_BASKETS = 5;

    /** The counts on one side of the split. */
    private static final class Counts {
        int baskets;
        int both;
        double expected;
        double ownSales;
        double lines;
        double otherSales;

        double share() {
            return (double) both / baskets;
        }

        /** Returns the product's share of the shop's lines, without the baskets that hold the companion. */
        double ownApart() {
            return Math.max(1, ownSales * (1 - share())) / lines;
        }

        /** Returns the companion's baskets that do not hold the product. */
        double otherApart() {
            return otherSales - share() * ownSales;
        }
    }

    private PairRateShift() {}

    /** Returns minus the logarithm of Chernoff's bound on so great a move, divided by the {@link Overdispersion}. */
    static double evidence(ProductBaskets own, int companion, int split, SalesByStep sales) {
        BitSet steps = bothOnSale(own.product, companion, sales);
        Counts before = new Counts();
        Counts after = new Counts();
        steps.stream().forEach(step -> {
            Counts side = step < split ? before : after;
            side.ownSales += sales.of(own.product, step);
            side.lines += sales.lines[step];
            side.otherSales += sales.of(companion, step);
        });
        int[] indexes = IntStream.range(0, own.count())
                .filter(basket -> steps.get(own.stepOf(basket)))
                .toArray();
        double[] holds = new double[indexes.length];
        for (int i = 0; i < indexes.length; i++) {
            int step = own.stepOf(indexes[i]);
            Counts side = step < split ? before : after;
            holds[i] = own.holds(indexes[i], companion) ? 1 : 0;
            side.baskets++;
            side.both += (int) holds[i];
            side.expected += own.sizeOf(indexes[i]) * (sales.of(companion, step) / sales.lines[step]);
        }
        int both = before.both + after.both;
        double greater = Math.max(before.share(), after.share());
        double lesser = Math.min(before.share(), after.share());
        if (greater < Math.max(MIN_RATIO * lesser, lesser + MIN_DIFFERENCE)
                || Math.min(before.baskets, after.baskets) < MIN_BASKETS
                || Math.min(before.otherSales, after.otherSales) < MIN_BASKETS) {
            return 0;
        }
        double ownOdds = (double) after.baskets / before.baskets;
        // A pair's own growth must not pass for the companion's, unless the companion seldom sells apart.
        double companionGrowth = before.otherApart() > before.otherSales / 2
                ? Math.max(1, after.otherApart()) / before.otherApart()
                : after.otherSales / before.otherSales;
        double companionOdds = ownOdds * companionGrowth / (after.ownSales / before.ownSales);
        double chanceOdds = (after.expected + 1e-9) / (before.expected + 1e-9);
        // Buyers who switch to the product from a competitor, or back, bring and take their own companions.
        double growth = greater < 0.5 ? after.ownApart() / before.ownApart() : 1;
        double low = Math.min(Math.min(ownOdds, companionOdds), chanceOdds) * Math.min(1, growth) / TOLERANCE;
        double high = Math.max(Math.max(ownOdds, companionOdds), chanceOdds) * Math.max(1, growth) * TOLERANCE;
        double overdispersion =
                Overdispersion.of(holds, Arrays.stream(indexes).map(own::stepOf).toArray(), split, sales.steps - split);
        return logLikelihoodRatio(after.both, both, low, high) / overdispersion;
    }

    public static BitSet bothOnSale(int product, int companion, SalesByStep sales) {
        BitSet steps = (BitSet) sales.onSale(product).clone();
        steps.and(sales.onSale(companion));
        return steps;
    }

    /** Returns the binomial log likelihood ratio of a recent count against the nearest odds within two bounds. */
    public static double logLikelihoodRatio(int recent, int all, double lowOdds, double highOdds) {
        double share = (double) recent / all;
        double nullShare = Math.max(lowOdds / (1 + lowOdds), Math.min(highOdds / (1 + highOdds), share));
        return share == nullShare ? 0 : all * (term(share, nullShare) + term(1 - share, 1 - nullShare));
    }

    private static double term(double share, double nullShare) {
        return share == 0 ? 0 : share * Math.log(share / nullShare);
    }
}
