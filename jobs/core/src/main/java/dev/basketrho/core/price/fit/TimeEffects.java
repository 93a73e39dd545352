package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Period;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the weekday and the season do to each product, in a form that reaches into the future.
 *
 * <p>The season of a week is how the product sold 52 weeks earlier, apart from prices. It counts only as far as the weeks for which
 * there are two years agree. That is measured once for the shop's common pattern, and once for the products' departures from it.
 */
final class TimeEffects {
    private static final int YEAR = DemandModel.WEEKS_IN_YEAR;
    private static final int MIN_WEEKS_IN_TWO_YEARS = 8;

    /** A week's sales are smoothed over this many days to each side, or over one period if that is longer. */
    private static final int SMOOTHING_DAYS = 14;

    private final ShopFit fit;
    private final TradingCalendar calendar;
    private final int lastDay;
    private final double[] shopWeekdays;

    /** For each product, its pattern in the weeks before the end, the latest first. It is empty without a second year. */
    private final List<Pattern> patterns;

    private final Pattern shop;
    private final double shopRepeats;
    private final double productsRepeat;

    /** The logarithm of the level in each week, with a weight from 0 to 1 that says how well it is known. */
    @SuppressWarnings("ArrayRecordComponent") // A pattern is never compared.
    private record Pattern(double[] levels, double[] weights) {
        Pattern minus(Pattern other) {
            return new Pattern(
                    IntStream.range(0, levels.length)
                            .mapToDouble(week -> levels[week] - other.levels[week])
                            .toArray(),
                    weights);
        }
    }

    TimeEffects(ShopFit fit) {
        this.fit = fit;
        calendar = fit.shop.calendar;
        lastDay = calendar.dayOf(fit.end - 1);
        shopWeekdays = IntStream.range(0, calendar.period == Period.DAY ? 7 : 0)
                .mapToDouble(weekday -> IntStream.range(0, fit.end)
                        .filter(date -> calendar.weekdayOf(date) == weekday)
                        .mapToDouble(date -> fit.dateEffects[date])
                        .average()
                        .orElse(0))
                .toArray();
        int weeks = (lastDay - calendar.dayOf(0)) / 7 + 1;
        patterns = weeks < YEAR + MIN_WEEKS_IN_TWO_YEARS
                ? List.of()
                : fit.regressions.parallelStream()
                        .map(regression -> patternOf(regression, weeks))
                        .toList();
        shop = meanOf(patterns, weeks);
        shopRepeats = repetition(List.of(shop));
        productsRepeat =
                repetition(patterns.stream().map(pattern -> pattern.minus(shop)).toList());
    }

    private Pattern patternOf(ProductRegression regression, int weeks) {
        int reach = Math.max(SMOOTHING_DAYS, calendar.period.days);
        double[] fitted = new double[weeks];
        double[] kernel = new double[weeks];
        double[] residuals = new double[weeks];
        double[] weights = new double[weeks];
        for (int date = 0; date < fit.end; date++) {
            int age = lastDay - calendar.dayOf(date);
            double level = regression.trendOn(date)
                    + fit.dateEffects[date]
                    - (shopWeekdays.length == 0 ? 0 : shopWeekdays[calendar.weekdayOf(date)]);
            for (int week = Math.max(0, (age - reach) / 7); week <= Math.min(weeks - 1, (age + reach) / 7); week++) {
                double closeness = Math.max(0, 1 - Math.abs(age - 7.0 * week) / reach);
                kernel[week] += closeness;
                fitted[week] += closeness * level;
                residuals[week] += closeness * regression.residuals[date];
                weights[week] += closeness * regression.weights[date];
            }
        }
        for (int week = 0; week < weeks; week++) {
            fitted[week] =
                    fitted[week] / Math.max(Double.MIN_NORMAL, kernel[week]) + residuals[week] / (weights[week] + 1);
            weights[week] /= weights[week] + 1;
        }
        return centred(new Pattern(fitted, weights));
    }

    private static Pattern centred(Pattern pattern) {
        double mean = IntStream.range(0, pattern.levels.length)
                        .mapToDouble(week -> pattern.levels[week] * pattern.weights[week])
                        .sum()
                / Math.max(Double.MIN_NORMAL, Arrays.stream(pattern.weights).sum());
        return new Pattern(
                Arrays.stream(pattern.levels).map(level -> level - mean).toArray(), pattern.weights);
    }

    private static Pattern meanOf(List<Pattern> patterns, int weeks) {
        Pattern mean = new Pattern(new double[weeks], new double[weeks]);
        for (Pattern pattern : patterns) {
            for (int week = 0; week < weeks; week++) {
                mean.levels[week] += pattern.weights[week] * pattern.levels[week];
                mean.weights[week] += pattern.weights[week];
            }
        }
        for (int week = 0; week < weeks; week++) {
            mean.levels[week] /= Math.max(Double.MIN_NORMAL, mean.weights[week]);
            mean.weights[week] = Math.min(1, mean.weights[week]);
        }
        return mean;
    }

    /** Returns the slope, from 0 to 1, of a week's level on that of a year before, where each year is taken around its own mean. */
    private static double repetition(List<Pattern> patterns) {
        double products = 0;
        double squares = Double.MIN_NORMAL;
        for (Pattern pattern : patterns) {
            int weeks = Math.max(0, pattern.levels.length - YEAR);
            double[] weights = IntStream.range(0, weeks)
                    .mapToDouble(week -> pattern.weights[week] * pattern.weights[week + YEAR])
                    .toArray();
            double[] later = centred(new Pattern(Arrays.copyOf(pattern.levels, weeks), weights)).levels;
            double[] earlier = centred(new Pattern(
                            Arrays.copyOfRange(pattern.levels, pattern.levels.length - weeks, pattern.levels.length),
                            weights))
                    .levels;
            for (int week = 0; week < weeks; week++) {
                products += weights[week] * later[week] * earlier[week];
                squares += weights[week] * earlier[week] * earlier[week];
            }
        }
        return Math.max(0, Math.min(1, products / squares));
    }

    private boolean hasSeason() {
        return !patterns.isEmpty() && shopRepeats + productsRepeat > 0;
    }

    /** Returns the first date whose season is known. */
    int firstDateWithSeason() {
        int firstDay = calendar.dayOf(0) + (hasSeason() ? 7 * YEAR : 0);
        return IntStream.range(0, fit.end)
                .filter(date -> calendar.dayOf(date) >= firstDay)
                .findFirst()
                .orElse(0);
    }

    /** Returns the effect of the season in the week that is this many weeks after the end, or before it if negative. */
    private double seasonIn(int product, int weeksAhead) {
        Pattern own = patterns.get(product);
        int week = Math.min(own.levels.length - 1, YEAR - (weeksAhead < 0 ? weeksAhead : weeksAhead % YEAR));
        return shopRepeats * shop.levels[week]
                + productsRepeat * own.weights[week] * (own.levels[week] - shop.levels[week]);
    }

    float[] seasonOf(int product) {
        float[] season = new float[hasSeason() ? YEAR : 0];
        for (int week = 0; week < season.length; week++) {
            season[week] = (float) seasonIn(product, week);
        }
        return season;
    }

    /** The factors of the weekdays have a mean of 1, so that a baseline is that of an average day. */
    float[] weekdaysOf(int product) {
        double[] own = fit.regressions.get(product).weekdays();
        double[] both = IntStream.range(0, own.length)
                .mapToDouble(day -> own[day] + shopWeekdays[day])
                .toArray();
        double mean = Math.log(Arrays.stream(both).map(Math::exp).average().orElse(1));
        float[] weekdays = new float[both.length];
        for (int day = 0; day < both.length; day++) {
            weekdays[day] = (float) (both[day] - mean);
        }
        return weekdays;
    }

    /** Returns the sum of both effects on each of the calendar's dates, including those after the end. */
    double[] byDate(int product) {
        float[] weekdays = weekdaysOf(product);
        double[] effects = new double[calendar.dates()];
        Arrays.setAll(
                effects,
                date -> (weekdays.length == 0 ? 0 : weekdays[calendar.weekdayOf(date)])
                        + (hasSeason()
                                ? seasonIn(product, DemandModel.weeksBetween(lastDay, calendar.dayOf(date)))
                                : 0));
        return effects;
    }
}
