package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.Period;
import java.util.Arrays;

/**
 * The regression of one product's units, on the dates before some end. The logarithm of its rate is the sum of a level for each
 * store, a trend, a weekday's effect, the shop's effect of the date, and the effects of prices and promotions.
 *
 * <p>Its <i>coefficients</i> are those of its own price, of the price index of each {@link Link}, and of each kind of promotion. They are
 * estimated together with other products'. The other terms are its own, and each step of Newton's method integrates them out.
 */
final class ProductRegression {
    static final int OWN = 0;

    /** The coefficient of the kind of promotion k is at this position plus k, as the kinds count from 1. */
    static final int BEFORE_PROMOTIONS = 2;

    /** The trend is a line that may bend every quarter, and so also follows the seasons. It is held to a random walk. */
    private static final int DAYS_BETWEEN_KNOTS = 91;

    private static final double TREND_DEVIATION = 0.25;
    private static final double WEEKDAY_DEVIATION = 0.2;

    /** This wide prior on the levels and knots only keeps the equations solvable. */
    private static final double VAGUE_DEVIATION = 10;

    private static final double MAX_STEP = 2;

    /** Huge sales that fit exactly would otherwise make the priors vanish in the rounding errors. */
    private static final double MIN_DISPERSION = 1e-4;

    final ProductSeries product;
    private final TradingCalendar calendar;
    private final int end;
    private final float[] rivalIndex;
    private final float[] complementIndex;
    private final int firstKnot;
    private final int firstWeekday;
    private final int firstCoefficient;
    private final double[] parameters;

    /** The residuals and their weights of the last step, added up by date. */
    final float[] residuals;

    final float[] weights;

    /** The variance of a residual of weight 1, allowing for the dependence among the stores and days of one week. */
    double dispersion = 0.2;

    private Evidence equations = Evidence.none(0);

    ProductRegression(ShopSeries shop, int number, int end) {
        product = shop.products.get(number);
        calendar = shop.calendar;
        this.end = end;
        rivalIndex = indexOf(shop, shop.related(number, Link.RIVAL));
        complementIndex = indexOf(shop, shop.related(number, Link.COMPLEMENT));
        firstKnot = product.series().size();
        firstWeekday = firstKnot + (calendar.dayOf(end - 1) - calendar.dayOf(0)) / DAYS_BETWEEN_KNOTS + 2;
        firstCoefficient = firstWeekday + (calendar.period == Period.DAY ? 7 : 0);
        parameters = new double[firstCoefficient + BEFORE_PROMOTIONS + 1 + shop.kinds()];
        residuals = new float[end];
        weights = new float[end];
        for (int at = 0; at < firstKnot; at++) {
            Series series = product.series().get(at);
            double units = product.purchaseSize() / 2;
            for (int row = 0; row < series.rowsBefore(end); row++) {
                units += series.units()[row];
            }
            parameters[at] = Math.log(units / Math.max(1, series.rowsBefore(end)));
        }
    }

    private static float[] indexOf(ShopSeries shop, ShopSeries.Related related) {
        return shop.priceIndex(related.products(), related.weights());
    }

    /** Linearises the model at the present estimates, and returns the product's evidence about its coefficients. */
    Evidence linearise(double[] dateEffects) {
        Arrays.fill(residuals, 0);
        Arrays.fill(weights, 0);
        equations = Evidence.none(parameters.length);
        RowSums sums = new RowSums(dateEffects);
        for (int at = 0; at < firstKnot; at++) {
            sums.addSeries(at);
        }
        estimateDispersion(Math.max(sums.squares, sums.poissonSquares));
        addPriors(equations.rows());
        Evidence ofStep = equations.eliminate(firstCoefficient);
        // The equations are about a step from the present coefficients, and the evidence is about their values.
        for (double[] line : ofStep.rows()) {
            for (int at = 0; at < ofStep.size(); at++) {
                line[ofStep.size()] += line[at] * parameters[firstCoefficient + at];
            }
        }
        return Evidence.none(ofStep.size()).plus(ofStep, 1 / dispersion);
    }

    /** Adds rows to the equations of one step. */
    private final class RowSums {
        private static final int MOST_TERMS = 8;

        private final double[] dateEffects;

        // The parameters that apply to the row in hand, and the value that each is multiplied by.
        private final int[] terms = new int[MOST_TERMS];
        private final double[] values = new double[MOST_TERMS];
        private int count;

        double squares;
        double poissonSquares;

        RowSums(double[] dateEffects) {
            this.dateEffects = dateEffects;
        }

        /**
         * The price and promotion of a period without a sale are unknown if the sales before and after it differ in them. The row
         * then counts under both, each by its probability. That is a step of expectation-maximisation.
         */
        void addSeries(int at) {
            Series series = product.series().get(at);
            int last = 0;
            int next = 0;
            for (int row = 0, rows = series.rowsBefore(end); row < rows; row++) {
                if (series.units()[row] > 0) {
                    last = row;
                    next = series.nextSale(row);
                }
                if (row == last || series.hasSameOffer(last, next)) {
                    add(series, row, select(at, row, last), 1);
                } else {
                    double rateAfter = select(at, row, next);
                    double rateBefore = select(at, row, last);
                    double unchanged = probabilityUnchanged(
                            (double) (row - last) / (next - last),
                            (rateBefore - rateAfter) / product.purchaseSize() * (next - last));
                    add(series, row, rateBefore, unchanged);
                    add(series, row, select(at, row, next), 1 - unchanged);
                }
            }
        }

        /** Takes a row in hand, with the price and promotion of the row {@code offer}, and returns its rate. */
        private double select(int at, int row, int offer) {
            Series series = product.series().get(at);
            int date = series.dates()[row];
            count = 0;
            put(at, 1);
            put(knotOf(date), 1 - partBeyondKnot(date));
            put(knotOf(date) + 1, partBeyondKnot(date));
            put(firstCoefficient + OWN, series.priceChanges()[offer]);
            put(firstCoefficient + Link.RIVAL.coefficient, rivalIndex[date]);
            put(firstCoefficient + Link.COMPLEMENT.coefficient, complementIndex[date]);
            if (firstWeekday < firstCoefficient) {
                put(firstWeekday + calendar.weekdayOf(date), 1);
            }
            if (series.promotions()[offer] > 0) {
                put(firstCoefficient + BEFORE_PROMOTIONS + series.promotions()[offer], 1);
            }
            double logRate = dateEffects[date];
            for (int term = 0; term < count; term++) {
                logRate += parameters[terms[term]] * values[term];
            }
            return series.exposure(row, calendar) * Math.exp(logRate);
        }

        private void put(int parameter, double value) {
            terms[count] = parameter;
            values[count++] = value;
        }

        /** Adds a share of the row in hand. */
        private void add(Series series, int row, double rate, double share) {
            double residual = product.residual(series.units()[row], rate);
            double weight = share * product.weight(rate);
            residuals[series.dates()[row]] += (float) (share * residual);
            weights[series.dates()[row]] += (float) weight;
            squares += share * residual * residual;
            poissonSquares += share * product.poissonVariance(rate);
            for (int term = 0; term < count; term++) {
                double[] line = equations.rows()[terms[term]];
                line[parameters.length] += share * residual * values[term];
                for (int other = 0; other < count; other++) {
                    line[terms[other]] += weight * values[term] * values[other];
                }
            }
        }
    }

    /**
     * Returns the probability that the offer had not yet changed at some point between two sales. The change could have come at any
     * time, but the lack of sales makes it likelier that the offer which sells less lasted longer.
     *
     * @param position from 0 at the first sale to 1 at the second
     * @param excess how many more purchases the first offer would have brought between the sales than the second
     */
    private static double probabilityUnchanged(double position, double excess) {
        if (excess < 0) {
            return 1 - probabilityUnchanged(1 - position, -excess);
        }
        return excess == 0 ? 1 - position : 1 - Math.expm1(-excess * position) / Math.expm1(-excess);
    }

    /** Returns the parameter of the nearest knot on or after a date. The knots are numbered from the latest back. */
    private int knotOf(int date) {
        return firstKnot + ageOf(date) / DAYS_BETWEEN_KNOTS;
    }

    private double partBeyondKnot(int date) {
        return (double) (ageOf(date) % DAYS_BETWEEN_KNOTS) / DAYS_BETWEEN_KNOTS;
    }

    private int ageOf(int date) {
        return calendar.dayOf(end - 1) - calendar.dayOf(date);
    }

    /** Takes the larger of two estimates: from single rows, and from the sums of whole weeks. */
    private void estimateDispersion(double squaresOfRows) {
        double[] byWeek = new double[calendar.weekOf(end - 1) + 1];
        double weight = 0;
        for (int date = 0; date < end; date++) {
            byWeek[calendar.weekOf(date)] += residuals[date];
            weight += weights[date];
        }
        double squaresOfWeeks = Arrays.stream(byWeek).map(sum -> sum * sum).sum();
        if (weight > 0) {
            dispersion = Math.max(MIN_DISPERSION, Math.max(squaresOfRows, squaresOfWeeks) / weight);
        }
    }

    private void addPriors(double[][] sums) {
        for (int at = 0; at < firstCoefficient; at++) {
            double deviation = at < firstWeekday ? VAGUE_DEVIATION : WEEKDAY_DEVIATION;
            double precision = dispersion / (deviation * deviation);
            sums[at][at] += precision;
            // A level has no expected value, so its prior only shortens the step.
            sums[at][parameters.length] -= at < firstKnot ? 0 : precision * parameters[at];
        }
        double precision = dispersion / (TREND_DEVIATION * TREND_DEVIATION);
        for (int knot = firstKnot + 1; knot < firstWeekday; knot++) {
            double pull = precision * (parameters[knot] - parameters[knot - 1]);
            sums[knot][knot] += precision;
            sums[knot - 1][knot - 1] += precision;
            sums[knot][knot - 1] -= precision;
            sums[knot - 1][knot] -= precision;
            sums[knot][parameters.length] -= pull;
            sums[knot - 1][parameters.length] += pull;
        }
    }

    /** Completes the step that {@link #linearise} began, with these coefficients. */
    void moveTo(double[] coefficients) {
        double[] change = new double[coefficients.length];
        Arrays.setAll(change, at -> coefficients[at] - parameters[firstCoefficient + at]);
        double[] step = equations.backSubstitute(change);
        for (int at = 0; at < parameters.length; at++) {
            parameters[at] += at < firstCoefficient ? Math.max(-MAX_STEP, Math.min(MAX_STEP, step[at])) : step[at];
        }
        equations = Evidence.none(0);
    }

    double trendOn(int date) {
        int knot = knotOf(date);
        double part = partBeyondKnot(date);
        return (1 - part) * parameters[knot] + part * parameters[knot + 1];
    }

    /** Returns its own effects of the weekdays, besides the shop's. There are none unless the period is a day. */
    double[] weekdays() {
        return Arrays.copyOfRange(parameters, firstWeekday, firstCoefficient);
    }
}
