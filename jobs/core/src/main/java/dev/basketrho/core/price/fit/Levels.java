package dev.basketrho.core.price.fit;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds how much a product sells at present, once prices, promotions, the weekday and the season are allowed for. */
final class Levels {
    private static final int NEWTON_STEPS = 3;

    /** A row more than this many half-lives old is passed over. */
    private static final double OLDEST = 6;

    /** One store's sales are noisier than all stores', so its level follows them this many times as slowly. */
    private static final double STORE_MEMORY = 2;

    private final ProductSeries product;
    private final TradingCalendar calendar;

    /** For each series and row, the factor by which all those effects multiply the level. */
    private final List<double[]> factors;

    Levels(ProductSeries product, TradingCalendar calendar, PriceEffects prices, double[] timeEffects) {
        this.product = product;
        this.calendar = calendar;
        factors = product.series().stream()
                .map(series -> IntStream.range(0, series.dates().length)
                        .mapToDouble(row -> series.exposure(row, calendar)
                                * Math.exp(prices.inRow(series, row) + timeEffects[series.dates()[row]]))
                        .toArray())
                .toList();
    }

    double factor(int series, int row) {
        return factors.get(series)[row];
    }

    /**
     * Returns the level of each series at a date, from its rows before it, or NaN if it has none. A row's weight halves with each
     * half-life of its age. Rows before {@code from} count only for a series that has no others.
     */
    double[] before(int from, int end, double halfLifeDays) {
        double[] levels = new double[factors.size()];
        double storeHalfLife = levels.length == 1 ? halfLifeDays : STORE_MEMORY * halfLifeDays;
        for (int at = 0; at < levels.length; at++) {
            Series series = product.series().get(at);
            int rows = series.rowsBefore(end);
            int first = series.rowsBefore(from) < rows ? series.rowsBefore(from) : 0;
            levels[at] =
                    rows == 0 ? Double.NaN : level(at, first, rows, decay(series.dates()[rows - 1], storeHalfLife));
        }
        if (levels.length > 1) {
            followAllStores(levels, from, end, decay(end - 1, halfLifeDays));
        }
        return levels;
    }

    private IntToDoubleFunction decay(int lastDate, double halfLifeDays) {
        return date -> {
            double age = (calendar.dayOf(lastDate) - calendar.dayOf(date)) / halfLifeDays;
            return age > OLDEST ? 0 : Math.exp(-Math.log(2) * age);
        };
    }

    /** Returns the level that fits some rows of a series best, with a weight for each date. */
    double level(int at, int first, int end, IntToDoubleFunction weightOf) {
        Series series = product.series().get(at);
        double[] weights = IntStream.range(first, end)
                .mapToDouble(row -> weightOf.applyAsDouble(series.dates()[row]))
                .toArray();
        // A tenth of a purchase keeps the level of a product above zero while it does not sell.
        double least = product.purchaseSize() / 10;
        double units = 0;
        double expected = 0;
        for (int row = first; row < end; row++) {
            units += weights[row - first] * series.units()[row];
            expected += weights[row - first] * factor(at, row);
        }
        double level = Math.max(least, units) / expected;
        for (int step = 0; step < NEWTON_STEPS && units > least; step++) {
            double[] sums = new double[2];
            for (int row = first; row < end; row++) {
                add(at, row, level, weights[row - first], sums);
            }
            level *= stepFactor(sums);
        }
        return level;
    }

    private void followAllStores(double[] levels, int from, int end, IntToDoubleFunction weightOf) {
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] sums = new double[2];
            for (int at = 0; at < levels.length; at++) {
                Series series = product.series().get(at);
                for (int row = series.rowsBefore(from), rows = series.rowsBefore(end); row < rows; row++) {
                    add(at, row, levels[at], weightOf.applyAsDouble(series.dates()[row]), sums);
                }
            }
            for (int at = 0; at < levels.length; at++) {
                levels[at] *= stepFactor(sums);
            }
        }
    }

    /** Adds a row's residual and its weight to two sums. */
    private void add(int series, int row, double level, double weight, double[] sums) {
        if (weight > 0) {
            double rate = level * factor(series, row);
            sums[0] += weight * product.residual(product.series().get(series).units()[row], rate);
            sums[1] += weight * product.weight(rate);
        }
    }

    private static double stepFactor(double[] sums) {
        return sums[1] > 0 ? Math.exp(Math.max(-1, Math.min(1, sums[0] / sums[1]))) : 1;
    }
}
