package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.ProductDemand;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One product's series, with the measure of error by which all its fits and tests go.
 *
 * <p>The residual of y units against a rate m is {@code ln((y + k) / (m + k))}, where k is a few purchases. For a slow seller that
 * gives a Poisson regression, in which periods with no sale count. For a fast one it gives least squares on the logarithm,
 * which a single spike does not dominate.
 *
 * @param storeShares if the stores were added up: each one's fraction of the units, and its usual price. It may be empty
 * @param sales the number of its rows with a sale, before any stores were added up
 */
record ProductSeries(
        String id,
        List<Series> series,
        Map<String, ProductDemand.Baseline> storeShares,
        int sales,
        double purchaseSize,
        boolean hasWholeUnits,
        double lowestPrice,
        double highestPrice) {
    private static final double PURCHASES_IN_OFFSET = 6;

    /** The second term removes the bias that the logarithm has for a Poisson count. */
    double residual(double units, double rate) {
        double offset = PURCHASES_IN_OFFSET * purchaseSize;
        return Math.log((units + offset) / (rate + offset)) + poissonVariance(rate) / 2;
    }

    /** Returns how much the residual changes with the logarithm of the rate. Its variance is about proportional to this too. */
    double weight(double rate) {
        return rate / (rate + PURCHASES_IN_OFFSET * purchaseSize);
    }

    /** Returns the variance that the residual would have if the rate were known exactly. */
    double poissonVariance(double rate) {
        double shifted = rate + PURCHASES_IN_OFFSET * purchaseSize;
        return purchaseSize * rate / (shifted * shifted);
    }

    /**
     * Returns the mean units over the fitted levels of the series. A level is the median rate of a fast seller, whose mean is
     * higher. For a slow seller it is the mean already, as in any Poisson regression.
     */
    double meanFactor(double[] levels, double spread) {
        return Arrays.stream(levels)
                        .map(level -> level * Math.exp(weight(level) * spread * spread / 2))
                        .sum()
                / Arrays.stream(levels).sum();
    }

    /** Returns the mean price change over the product's series on each date, which is 0 where it was not on sale. */
    float[] priceChangesByDate(int dates) {
        float[] sums = new float[dates];
        int[] counts = new int[dates];
        for (Series one : series) {
            for (int row = 0; row < one.dates().length; row++) {
                int date = one.dates()[row];
                sums[date] += (one.priceChanges()[row] - sums[date]) / (float) ++counts[date];
            }
        }
        return sums;
    }

    double totalUnits() {
        double total = 0;
        for (Series one : series) {
            for (float units : one.units()) {
                total += units;
            }
        }
        return total;
    }
}
