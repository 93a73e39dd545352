package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.Verdict;
import java.util.List;
import java.util.Optional;

/** Checks whether the prices on a shelf have moved in a way from which the effect of a single price can be learned. */
final class PriceMovement {
    /** Some product's log price needs this standard deviation. */
    private static final double MIN_DEVIATION = 0.01;

    /** This fraction of the prices' variance must remain when each is taken against the others' on the same date. */
    private static final double MIN_INDEPENDENCE = 0.2;

    private PriceMovement() {}

    /** Returns why nothing can be learned, if that is so. Only periods with a sale count, because only their prices are known. */
    static Optional<Verdict> obstacle(List<ProductSeries> shelf, int dates) {
        double[] sums = new double[dates];
        int[] counts = new int[dates];
        shelf.forEach(product -> addPrices(product, 1, sums, counts));
        boolean hasMoved = false;
        double all = 0;
        double independent = 0;
        for (ProductSeries product : shelf) {
            addPrices(product, -1, sums, counts);
            for (Series series : product.series()) {
                Variance own = new Variance();
                Variance compared = new Variance();
                Variance relative = new Variance();
                for (int row = 0; row < series.dates().length; row++) {
                    int date = series.dates()[row];
                    if (series.units()[row] > 0) {
                        own.add(series.priceChanges()[row]);
                        if (counts[date] > 0) {
                            compared.add(series.priceChanges()[row]);
                            relative.add(series.priceChanges()[row] - sums[date] / counts[date]);
                        }
                    }
                }
                hasMoved |= own.value() > MIN_DEVIATION * MIN_DEVIATION;
                if (compared.count() > 1) {
                    all += (double) compared.count() * compared.value();
                    independent += (double) compared.count() * relative.value();
                }
            }
            addPrices(product, 1, sums, counts);
        }
        if (!hasMoved) {
            return Optional.of(Verdict.NEVER_MOVED);
        }
        return independent < MIN_INDEPENDENCE * all ? Optional.of(Verdict.MOVED_TOGETHER) : Optional.empty();
    }

    private static void addPrices(ProductSeries product, int sign, double[] sums, int[] counts) {
        for (Series series : product.series()) {
            for (int row = 0; row < series.dates().length; row++) {
                if (series.units()[row] > 0) {
                    sums[series.dates()[row]] += sign * series.priceChanges()[row];
                    counts[series.dates()[row]] += sign;
                }
            }
        }
    }

    /** A running variance, by Welford's method. */
    private static final class Variance {
        private long count;
        private double mean;
        private double squares;

        void add(double value) {
            double deviation = value - mean;
            mean += deviation / (double) ++count;
            squares += deviation * (value - mean);
        }

        long count() {
            return count;
        }

        double value() {
            return count < 2 ? 0 : squares / (double) count;
        }
    }
}
