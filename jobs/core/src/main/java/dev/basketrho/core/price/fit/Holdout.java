package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.DemandModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Fits the model without the latest fifth of the dates, and looks at how it does on those. That shows whether the price effects
 * are worth using, how quickly a product's level should follow its sales, and how far real sales scatter around a forecast.
 */
final class Holdout {
    static final int MIN_DATES = 10;

    private static final double HELD_OUT = 0.2;

    /** The half-lives that are tried, as fractions of the time that the sales cover, which counts up to two years. */
    private static final List<Double> HALF_LIVES = List.of(0.03, 0.08, 0.2);

    /** By how many standard errors the effects must be better than none in the whole shop. */
    private static final double SHOP_MARGIN = 1;

    /** A shelf that is better or worse by this many standard errors gets a verdict of its own. */
    private static final double SHELF_MARGIN = 3;

    /** A product's spread is mixed with this many periods' worth of the shop's. */
    private static final double PRIOR_PERIODS = 8;

    /** The spread where there are no held-out sales to measure it by. */
    private static final double USUAL_SPREAD = 0.3;

    private static final double MIN_SPREAD = 0.05;

    /** A few sales of a product that hardly ever sells would otherwise give a spread of any size. */
    private static final double MAX_SPREAD = 1.5;

    /** Two rates whose logarithms are closer than this differ only by rounding. */
    private static final double ROUNDING = 1e-6;

    /** The ranges are for the middle 80% of the sales, so a residual beyond this counts as this. */
    private static final double MAX_RESIDUAL = 1;

    /**
     * The comparison of price effects with none, for some products.
     *
     * @param gain by how much the effects raise the quasi-likelihood
     * @param variance that of the gain, with each product's weeks taken as independent
     */
    private record Comparison(
            double gain, double variance, double errorWithEffects, double errorWithout, double units) {
        static final Comparison NONE = new Comparison(0, 0, 0, 0, 0);

        Comparison plus(Comparison more) {
            return new Comparison(
                    gain + more.gain,
                    variance + more.variance,
                    errorWithEffects + more.errorWithEffects,
                    errorWithout + more.errorWithout,
                    units + more.units);
        }

        double standardErrors() {
            return variance > 0 ? gain / Math.sqrt(variance) : 0;
        }
    }

    /** A product's errors of forecast: their sum, their squares beyond Poisson noise, and the weight of those squares. */
    private record Errors(double absolute, double excessSquares, double weight, int periods) {}

    /** The half-life of the levels, and the spread of each product. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    record Tuning(double halfLifeDays, double[] spreads) {
        static Tuning untested(ShopSeries shop) {
            double[] spreads = new double[shop.products.size()];
            Arrays.fill(spreads, USUAL_SPREAD);
            return new Tuning(Double.MAX_VALUE, spreads);
        }
    }

    private final ShopSeries shop;
    private final ShopFit fit;
    private final List<PriceEffects> effects;
    private final TimeEffects time;
    private final List<Comparison> comparisons;
    private final Comparison whole;

    Holdout(ShopSeries shop) {
        this.shop = shop;
        fit = new ShopFit(shop, (int) Math.round((1 - HELD_OUT) * shop.calendar.dates()));
        effects = PriceEffects.of(fit);
        time = new TimeEffects(fit);
        comparisons = products().mapToObj(this::compare).toList();
        whole = comparisons.stream().reduce(Comparison.NONE, Comparison::plus);
    }

    private IntStream products() {
        return IntStream.range(0, shop.products.size()).parallel();
    }

    /** Both sides take their levels from the held-out rows, so that a drift in sales counts for neither. */
    private Comparison compare(int number) {
        ProductSeries product = shop.products.get(number);
        double[] timeEffects = time.byDate(number);
        Levels with = new Levels(product, shop.calendar, effects.get(number), timeEffects);
        Levels without = new Levels(product, shop.calendar, PriceEffects.NONE, timeEffects);
        double[] gains = new double[shop.calendar.weekOf(shop.calendar.dates() - 1) + 1];
        Comparison errors = Comparison.NONE;
        for (int at = 0; at < product.series().size(); at++) {
            Series series = product.series().get(at);
            int first = series.rowsBefore(fit.end);
            int rows = series.dates().length;
            double levelWith = with.level(at, first, rows, date -> 1);
            double levelWithout = without.level(at, first, rows, date -> 1);
            for (int row = first; row < rows; row++) {
                double units = series.units()[row];
                double rateWith = levelWith * with.factor(at, row);
                double rateWithout = levelWithout * without.factor(at, row);
                gains[shop.calendar.weekOf(series.dates()[row])] +=
                        gain(product, units, rateWithout, rateWith) / fit.regressions.get(number).dispersion;
                errors = errors.plus(
                        new Comparison(0, 0, Math.abs(units - rateWith), Math.abs(units - rateWithout), units));
            }
        }
        return errors.plus(new Comparison(
                Arrays.stream(gains).sum(),
                Arrays.stream(gains).map(gain -> gain * gain).sum(),
                0,
                0,
                0));
    }

    /** Returns how much the quasi-likelihood rises from one rate to another. The residual is its slope in the logarithm of the rate. */
    private static double gain(ProductSeries product, double units, double from, double to) {
        double change = Math.log(to / from);
        return Math.abs(change) < ROUNDING
                ? 0
                : change * (product.residual(units, from) + product.residual(units, to)) / 2;
    }

    DemandModel.SelfTest result() {
        double units = Math.max(Double.MIN_NORMAL, whole.units);
        return new DemandModel.SelfTest(
                shop.calendar.dates() - fit.end,
                whole.errorWithEffects / units,
                whole.errorWithout / units,
                whole.standardErrors() > SHOP_MARGIN);
    }

    boolean passes(List<Integer> shelf) {
        double own = shelf.stream()
                .map(comparisons::get)
                .reduce(Comparison.NONE, Comparison::plus)
                .standardErrors();
        return Math.abs(own) > SHELF_MARGIN ? own > 0 : result().passed();
    }

    /** Forecasts the held-out dates from the earlier ones alone, with the price effects of the products that are to have them. */
    Tuning tune(IntPredicate hasEffects) {
        double span = Math.min(730, shop.calendar.dayOf(shop.calendar.dates() - 1) - shop.calendar.dayOf(0));
        double[] halfLives = HALF_LIVES.stream()
                .mapToDouble(part -> Math.max(shop.calendar.period.days, part * span))
                .toArray();
        int from = time.firstDateWithSeason();
        List<List<Errors>> errors = products()
                .mapToObj(product -> {
                    Levels levels = new Levels(
                            shop.products.get(product),
                            shop.calendar,
                            hasEffects.test(product) ? effects.get(product) : PriceEffects.NONE,
                            time.byDate(product));
                    return Arrays.stream(halfLives)
                            .mapToObj(days ->
                                    errorsOf(shop.products.get(product), levels, levels.before(from, fit.end, days)))
                            .toList();
                })
                .toList();
        int best = IntStream.range(0, halfLives.length)
                .boxed()
                .min(Comparator.comparingDouble(at ->
                        errors.stream().mapToDouble(own -> own.get(at).absolute).sum()))
                .orElseThrow();
        return new Tuning(
                halfLives[best],
                spreadsFrom(errors.stream().map(own -> own.get(best)).toList()));
    }

    private Errors errorsOf(ProductSeries product, Levels levels, double[] levelOfSeries) {
        double absolute = 0;
        double excess = 0;
        double weight = 0;
        int periods = 0;
        for (int at = 0; at < levelOfSeries.length; at++) {
            Series series = product.series().get(at);
            int first = Double.isNaN(levelOfSeries[at]) ? series.dates().length : series.rowsBefore(fit.end);
            for (int row = first; row < series.dates().length; row++) {
                double rate = levelOfSeries[at] * levels.factor(at, row);
                double residual = Math.min(MAX_RESIDUAL, Math.abs(product.residual(series.units()[row], rate)));
                absolute += residual;
                excess += residual * residual - product.poissonVariance(rate);
                weight += product.weight(rate) * product.weight(rate);
            }
            periods = Math.max(periods, series.dates().length - first);
        }
        return new Errors(absolute, excess, weight, periods);
    }

    private static double[] spreadsFrom(List<Errors> errors) {
        double weight = errors.stream().mapToDouble(Errors::weight).sum();
        double usual = weight > 0
                ? errors.stream().mapToDouble(Errors::excessSquares).sum() / weight
                : USUAL_SPREAD * USUAL_SPREAD;
        return errors.stream()
                .mapToDouble(own -> {
                    // The stores of one period share most of their error, so they count as that one period.
                    double periods = Math.min(own.weight, own.periods);
                    double variance = periods > 0
                            ? (periods * own.excessSquares / own.weight + PRIOR_PERIODS * usual)
                                    / (periods + PRIOR_PERIODS)
                            : usual;
                    return Math.min(MAX_SPREAD, Math.sqrt(Math.max(MIN_SPREAD * MIN_SPREAD, variance)));
                })
                .toArray();
    }
}
