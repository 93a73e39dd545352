package dev.basketrho.core.change.history;

import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** The number of baskets of each product in each step, and what follows: shares of sales, stock-outs and launches. */
@Internal
public final class SalesByStep {
    /** A product that misses this many expected sales in a row is taken to be out of stock, or not listed. */
    private static final double MIN_MISSED_SALES = 6;

    /** Sales below this fraction of a product's usual share count as none. */
    private static final double NEGLIGIBLE_SALES = 0.1;

    /** The steps after a launch that are left out, because a product's first buyers are not its usual ones. */
    private static final int LAUNCH_STEPS = 4;

    public final int steps;

    /** For each step, its lines: the baskets of all products, added up. */
    public final double[] lines;

    /** For each step, the sum of the vectors of its lines. */
    public final double[][] vectorSums;

    /** For each dimension, the mean square of the vectors of all lines. */
    public final double[] meanSquares = new double[ProductEmbedding.DIMENSIONS];

    private final ShopSnapshot shop;
    private final int[] baskets;
    private final Map<Integer, BitSet> onSale = new HashMap<>();

    public SalesByStep(ShopSnapshot shop) {
        this.shop = shop;
        steps = shop.steps().size();
        baskets = new int[shop.products() * steps];
        lines = new double[steps];
        vectorSums = new double[steps][ProductEmbedding.DIMENSIONS];
        IntStream.range(0, steps).forEach(this::add);
        double allLines = Arrays.stream(lines).sum();
        Arrays.setAll(meanSquares, d -> meanSquares[d] / allLines);
    }

    private void add(int step) {
        shop.steps().get(step).readSales((product, sold) -> {
            baskets[product * steps + step] = sold;
            lines[step] += sold;
            for (int d = 0; d < ProductEmbedding.DIMENSIONS; d++) {
                double value = shop.vectors()[product * ProductEmbedding.DIMENSIONS + d];
                vectorSums[step][d] += sold * value;
                meanSquares[d] += sold * value * value;
            }
        });
    }

    public int of(int product, int step) {
        return baskets[product * steps + step];
    }

    /** Returns a product's share of the lines of some steps. */
    public double share(int product, IntPredicate inSteps) {
        double own = 0;
        double all = 0;
        for (int step = 0; step < steps; step++) {
            if (inSteps.test(step)) {
                own += of(product, step);
                all += lines[step];
            }
        }
        return own / Math.max(1, all);
    }

    /** Returns the steps in which a product was on sale throughout, and not new. The caller must not change them. */
    public BitSet onSale(int product) {
        // The second pass takes the usual share from the steps outside the gaps that the first has found.
        return onSale.computeIfAbsent(product, key -> withoutGaps(product, withoutGaps(product, step -> true)::get));
    }

    private BitSet withoutGaps(int product, IntPredicate usualSteps) {
        double usual = share(product, usualSteps);
        BitSet available = new BitSet();
        available.set(0, steps);
        for (int from = 0, to; from < steps; from = to + 1) {
            double missed = 0;
            for (to = from; to < steps && of(product, to) / lines[to] <= NEGLIGIBLE_SALES * usual; to++) {
                missed += usual * lines[to];
            }
            if (missed >= MIN_MISSED_SALES) {
                // The product ran out, and came back, some time within the steps on either side.
                available.clear(Math.max(0, from - 1), to + (from == 0 ? LAUNCH_STEPS : 1));
            }
        }
        return available;
    }

    /** Returns whether a product that was off sale at some time lost half of what this one gained, or the reverse. */
    public boolean hasCompetitorOffSale(int product, int split) {
        IntToDoubleFunction gain = any -> share(any, step -> step >= split) - share(any, step -> step < split);
        double ownGain = gain.applyAsDouble(product);
        return IntStream.range(0, shop.products())
                .filter(other -> -gain.applyAsDouble(other) / ownGain >= 0.5)
                .anyMatch(other -> onSale(other).cardinality() < steps);
    }

    /** Returns the cosine after standardising each dimension. Otherwise the first would make half the shop similar. */
    public double similarity(double[] x, double[] y) {
        double[] scale = new double[meanSquares.length];
        Arrays.setAll(scale, d -> meanSquares[d] == 0 ? 0 : 1 / Math.sqrt(meanSquares[d]));
        return Vectors.cosine(MathArrays.ebeMultiply(x, scale), MathArrays.ebeMultiply(y, scale));
    }

    /** Returns a product's baskets a week in the recent steps. */
    public double perWeek(int product, int split) {
        IntStream recent = Arrays.stream(baskets, product * steps + split, (product + 1) * steps);
        return AlertCoverage.perWeek(recent.sum(), shop.recentMillis(split));
    }
}
