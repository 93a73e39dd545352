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
        double[][] sums = equations.rows();
        int[] terms = new int[8];
        double[] values = new double[8];
        double squares = 0;
        double leastSquares = 0;
        for (int at = 0; at < firstKnot; at++) {
            Series series = product.series().get(at);
            for (int row = 0, rows = series.rowsBefore(end); row < rows; row++) {
                int date = series.dates()[row];
                int count = termsOf(at, row, terms, values);
                double logRate = dateEffects[date];
                for (int term = 0; term < count; term++) {
                    logRate += parameters[terms[term]] * values[term];
                }
                double rate = series.exposure(row, calendar) * Math.exp(logRate);
                double residual = product.residual(series.units()[row], rate);
                double weight = product.weight(rate);
                residuals[date] += (float) residual;
                weights[date] += (float) weight;
                squares += residual * residual;
                leastSquares += product.poissonVariance(rate);
                for (int term = 0; term < count; term++) {
                    double[] line = sums[terms[term]];
                    line[parameters.length] += residual * values[term];
                    for (int other = 0; other < count; other++) {
                        line[terms[other]] += weight * values[term] * values[other];
                    }
                }
            }
        }
        estimateDispersion(Math.max(squares, leastSquares));
        addPriors(sums);
        Evidence ofStep = equations.eliminate(firstCoefficient);
        // The equations are for a step from the present coefficients. The evidence must be about the coefficients
        // themselves.
        for (double[] line : ofStep.rows()) {
            for (int at = 0; at < ofStep.size(); at++) {
                line[ofStep.size()] += line[at] * parameters[firstCoefficient + at];
            }
        }
        return Evidence.none(ofStep.size()).plus(ofStep, 1 / dispersion);
    }

    /** Fills in the parameters that apply to a row, with the value that each is multiplied by. Returns how many there are. */
    private int termsOf(int seriesIndex, int row, int[] terms, double[] values) {
        Series series = product.series().get(seriesIndex);
        int date = series.dates()[row];
        int age = ageOf(date);
        terms[0] = seriesIndex;
        values[0] = 1;
        terms[1] = firstKnot + age / DAYS_BETWEEN_KNOTS;
        terms[2] = terms[1] + 1;
        values[2] = (double) (age % DAYS_BETWEEN_KNOTS) / DAYS_BETWEEN_KNOTS;
        values[1] = 1 - values[2];
        terms[3] = firstCoefficient + OWN;
        values[3] = series.priceChanges()[row];
        terms[4] = firstCoefficient + Link.RIVAL.coefficient;
        values[4] = rivalIndex[date];
        terms[5] = firstCoefficient + Link.COMPLEMENT.coefficient;
        values[5] = complementIndex[date];
        int count = 6;
        if (firstWeekday < firstCoefficient) {
            terms[count] = firstWeekday + calendar.weekdayOf(date);
            values[count++] = 1;
        }
        if (series.promotions()[row] > 0) {
            terms[count] = firstCoefficient + BEFORE_PROMOTIONS + series.promotions()[row];
            values[count++] = 1;
        }
        return count;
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
        dispersion = weight > 0 ? Math.max(squaresOfRows, squaresOfWeeks) / weight : dispersion;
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
        int knot = firstKnot + ageOf(date) / DAYS_BETWEEN_KNOTS;
        double part = (double) (ageOf(date) % DAYS_BETWEEN_KNOTS) / DAYS_BETWEEN_KNOTS;
        return (1 - part) * parameters[knot] + part * parameters[knot + 1];
    }

    /** Returns its own effects of the weekdays, besides the shop's. There are none unless the period is a day. */
    double[] weekdays() {
        return Arrays.copyOfRange(parameters, firstWeekday, firstCoefficient);
    }
}
