package dev.basketrho.core.change.detection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.change.history.ProductBaskets;
import dev.basketrho.core.change.history.ProductEmbedding;
import dev.basketrho.core.change.history.SalesByStep;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;

/**
 * How the whole shop's sales differ between a product's earlier and recent baskets. A promotion or a season changes
 * what is in every basket, so the test of the product's companion mix controls for it. Each step is weighted by the
 * product's baskets in it, so a seasonal product is compared with the shop of its own weeks.
 */
@Internal
public final class ShopWideTrend {
    private static final int D = ProductEmbedding.DIMENSIONS;

    /** A change in a product's sales within this many standard deviations is put down to chance. */
    private static final double CONFIDENCE_Z = 2.5;

    /** A product whose share of the sales has moved this much is launched, delisted, promoted or in season. */
    private static final double VOLATILE_LOG_GROWTH = Math.log(1.5);

    /** The value of Hotelling's statistic for the shop's mix of sales that chance alone seldom reaches. */
    private static final double CRITICAL_HOTELLING = 4.0 * D;

    /** The evidence that a companion has moved further in the product's baskets than in the shop. */
    private static final double MIN_EXCESS_EVIDENCE = 4;

    /** If such companions make up this share, the product has moved the shop's mix, and no direction is removed. */
    private static final double MAX_UNEXPLAINED_SHARE = 0.1;

    public final int split;

    /** The direction in the embedding in which the shop's sales have moved; zeros if that explains nothing. */
    final double[] direction = new double[D];

    /** A lower confidence bound on the share of the product's baskets that come from gained or lost buyers. */
    final double newBuyerShare;

    /** The product's recent baskets a week. */
    final double perWeek;

    private final SalesByStep sales;

    /** The steps' weights, scaled so that weighted sales have the variance of a count of that size. */
    private final double[] weights;

    private final double recentShare;

    /** The {@link #logGrowth} of each companion whose own sales explain its move in the product's baskets. */
    final Int2DoubleOpenHashMap explainedLogGrowth = new Int2DoubleOpenHashMap();

    public ShopWideTrend(ProductBaskets own, int split, SalesByStep sales) {
        this.split = split;
        this.sales = sales;
        int[] baskets = new int[sales.steps];
        for (int basket = 0; basket < own.count(); basket++) {
            baskets[own.stepOf(basket)]++;
        }
        weights = new double[sales.steps];
        Arrays.setAll(weights, step -> baskets[step] / sales.lines[step]);
        double before = rescale(0, split);
        double after = rescale(split, sales.steps);
        recentShare = before > 0 && after > 0 ? after / (before + after) : 0;
        newBuyerShare = 1 - Math.exp(-Math.abs(logGrowth(own.product)));
        perWeek = sales.perWeek(own.product, split);
        if (recentShare > 0 && explainCompanions(own, baskets) < MAX_UNEXPLAINED_SHARE) {
            findDirection(before, after);
        }
    }

    /** Scales the weights of some steps, and returns their weighted lines. */
    private double rescale(int from, int to) {
        double sum = 0;
        double squares = 0;
        for (int step = from; step < to; step++) {
            sum += weights[step] * sales.lines[step];
            squares += weights[step] * weights[step] * sales.lines[step];
        }
        for (int step = from; step < to && sum > 0; step++) {
            weights[step] *= sum / squares;
        }
        return sum > 0 ? sum * sum / squares : 0;
    }

    /** Returns the share of the companions, earlier or recent, that have moved further than their own sales. */
    private double explainCompanions(ProductBaskets own, int[] baskets) {
        Int2IntOpenHashMap all = own.companionCounts(step -> true);
        Int2IntOpenHashMap recent = own.companionCounts(step -> step >= split);
        double unchangedOdds =
                (double) Arrays.stream(baskets, split, baskets.length).sum()
                        / Arrays.stream(baskets, 0, split).sum();
        double[] unexplained = new double[2];
        double[] coPurchases = {1, 1};
        for (int companion : all.keySet().toIntArray()) {
            int both = all.get(companion);
            int recently = recent.get(companion);
            coPurchases[0] += both - recently;
            coPurchases[1] += recently;
            double growth = logGrowth(companion);
            if (growth != 0 && exceedsOwnSales(companion, recently, both, unchangedOdds)) {
                unexplained[0] += both - recently;
                unexplained[1] += recently;
            } else if (growth != 0) {
                explainedLogGrowth.put(companion, growth);
            }
        }
        return Math.max(unexplained[0] / coPurchases[0], unexplained[1] / coPurchases[1]);
    }

    private boolean exceedsOwnSales(int companion, int recent, int both, double unchangedOdds) {
        double oddsBySales = unchangedOdds * growthOf(companion);
        double lowOdds = Math.min(unchangedOdds, oddsBySales) / PairRateShift.TOLERANCE;
        double highOdds = Math.max(unchangedOdds, oddsBySales) * PairRateShift.TOLERANCE;
        return oddsBySales > 0
                && Double.isFinite(oddsBySales)
                && PairRateShift.logLikelihoodRatio(recent, both, lowOdds, highOdds) > MIN_EXCESS_EVIDENCE;
    }

    /** Returns the factor by which a product's share of the sales has moved. */
    private double growthOf(int product) {
        return sold(product, split, sales.steps) / recentShare / (sold(product, 0, split) / (1 - recentShare));
    }

    /** Returns the point estimate that {@link #newBuyerShare} bounds, or 0 if that bound is 0. */
    double observedNewBuyerShare(int product) {
        return newBuyerShare == 0 ? 0 : 1 - Math.min(growthOf(product), 1 / growthOf(product));
    }

    private void findDirection(double before, double after) {
        double statistic = 0;
        for (int d = 0; d < D; d++) {
            double shift = 0;
            for (int step = 0; step < sales.steps; step++) {
                shift += weights[step] * sales.vectorSums[step][d] / (step < split ? -before : after);
            }
            direction[d] = sales.meanSquares[d] == 0 ? 0 : shift / sales.meanSquares[d];
            statistic += shift * direction[d] / (1 / before + 1 / after);
        }
        if (statistic < CRITICAL_HOTELLING) {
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
     * Returns a cautious estimate of how far a product's share of the sales has moved: the log odds ratio at the nearer
     * end of Wilson's interval, or 0 if the interval includes no change.
     */
    public double logGrowth(int product) {
        double recent = sold(product, split, sales.steps);
        double earlier = sold(product, 0, split);
        double all = recent + earlier;
        if (all == 0 || recentShare == 0) {
            return 0;
        }
        double z2 = CONFIDENCE_Z * CONFIDENCE_Z;
        double middle = (recent + z2 / 2) / (all + z2);
        double half = CONFIDENCE_Z * Math.sqrt(recent * earlier / all + z2 / 4) / (all + z2);
        double nearest = Math.max(middle - half, Math.min(middle + half, recentShare));
        return nearest == recentShare ? 0 : Math.log(nearest / (1 - nearest) * (1 - recentShare) / recentShare);
    }

    public boolean isVolatile(int companion) {
        return Math.abs(explainedLogGrowth.get(companion)) > VOLATILE_LOG_GROWTH;
    }
}
