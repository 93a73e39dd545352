package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.Effect;
import dev.basketrho.core.rank.math.FloatVectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The effects of prices and promotions on one product, as they are published and as forecasts use them.
 *
 * @param promotions by the index of the kind, where 0 is no promotion
 * @param crossByDate the sum of the effects of all other products' prices on each date. It is empty if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // Effects are never compared.
record PriceEffects(
        Effect own,
        Map<String, Effect> rivals,
        Map<String, Effect> complements,
        double[] promotions,
        float[] crossByDate) {
    static final PriceEffects NONE = new PriceEffects(Effect.NONE, Map.of(), Map.of(), new double[0], new float[0]);

    /** One pair's effect departs from its part of the index by at least this standard deviation. */
    private static final double MIN_PAIR_DEVIATION = 0.03;

    /** Where prices have hardly moved, the estimate of that standard deviation is mostly noise, and could have any size. */
    private static final double MAX_PAIR_DEVIATION = 1;

    /** What a product's residuals say about the price of one related product: their ratio estimates the effect that is left. */
    private record Remainder(double score, double precision) {}

    /** The remainders of each product for one link, and the variance of the true effects that they estimate. */
    private record Pairs(Link link, List<List<Remainder>> remainders, double variance) {}

    /** Returns the logarithm of the factor by which prices and promotions change the rate in a row. */
    double inRow(Series series, int row) {
        return own.elasticity() * series.priceChanges()[row]
                + (promotions.length == 0 ? 0 : promotions[series.promotions()[row]])
                + (crossByDate.length == 0 ? 0 : crossByDate[series.dates()[row]]);
    }

    /**
     * Returns the effects of each product. A related product gets its weight's part of the effect of their price index, plus what the
     * residuals show for its price alone. That is shrunk by how much the shop's pairs really differ from their indexes.
     */
    static List<PriceEffects> of(ShopFit fit) {
        Pairs rivals = pairsOf(fit, Link.RIVAL);
        Pairs complements = pairsOf(fit, Link.COMPLEMENT);
        return products(fit)
                .mapToObj(product -> {
                    Evidence posterior = fit.posteriors[product];
                    double[] mean = posterior.mean();
                    double[] promotions = Arrays.copyOfRange(mean, ProductRegression.BEFORE_PROMOTIONS, mean.length);
                    promotions[0] = 0;
                    // A positive estimate becomes 0, and its interval still reaches below that.
                    Effect own = withInterval(
                            Math.min(0, mean[ProductRegression.OWN]), posterior.variance(ProductRegression.OWN));
                    float[] crossByDate = new float[fit.shop.calendar.dates()];
                    return new PriceEffects(
                            new Effect(own.elasticity(), own.low(), Math.min(0, own.high())),
                            crossEffects(fit, product, rivals, crossByDate),
                            crossEffects(fit, product, complements, crossByDate),
                            promotions,
                            crossByDate);
                })
                .toList();
    }

    /** Estimates the variance by the method of moments. */
    private static Pairs pairsOf(ShopFit fit, Link link) {
        List<List<Remainder>> all = products(fit)
                .mapToObj(product -> remaindersOf(fit, product, link))
                .toList();
        double excess = all.stream()
                .flatMap(List::stream)
                .mapToDouble(one -> one.score * one.score - one.precision)
                .sum();
        double squares = all.stream()
                .flatMap(List::stream)
                .mapToDouble(one -> one.precision * one.precision)
                .sum();
        double variance = Math.max(MIN_PAIR_DEVIATION * MIN_PAIR_DEVIATION, squares > 0 ? excess / squares : 0);
        return new Pairs(link, all, Math.min(MAX_PAIR_DEVIATION * MAX_PAIR_DEVIATION, variance));
    }

    private static IntStream products(ShopFit fit) {
        return IntStream.range(0, fit.regressions.size()).parallel();
    }

    private static List<Remainder> remaindersOf(ShopFit fit, int product, Link link) {
        ProductRegression regression = fit.regressions.get(product);
        return Arrays.stream(fit.shop.related(product, link).products())
                .mapToObj(other -> {
                    float[] prices = fit.shop.priceChangesOf(other);
                    double weight = Double.MIN_NORMAL;
                    double sum = 0;
                    double squares = 0;
                    double residual = 0;
                    double score = 0;
                    for (int date = 0; date < fit.end; date++) {
                        weight += regression.weights[date];
                        sum += (double) regression.weights[date] * prices[date];
                        squares += (double) regression.weights[date] * prices[date] * prices[date];
                        residual += regression.residuals[date];
                        score += (double) regression.residuals[date] * prices[date];
                    }
                    return new Remainder(
                            (score - residual * sum / weight) / regression.dispersion,
                            Math.max(0, squares - sum * sum / weight) / regression.dispersion);
                })
                .toList();
    }

    /** Leaves out an effect with the wrong sign, and adds what the others do on each date to {@code byDate}. */
    private static Map<String, Effect> crossEffects(ShopFit fit, int product, Pairs pairs, float[] byDate) {
        Link link = pairs.link;
        List<Remainder> remainders = pairs.remainders.get(product);
        ShopSeries.Related related = fit.shop.related(product, link);
        double ofIndex = fit.posteriors[product].mean()[link.coefficient];
        double indexVariance = fit.posteriors[product].variance(link.coefficient);
        Map<String, Effect> effects = new TreeMap<>();
        for (int at = 0; at < remainders.size(); at++) {
            double weight = related.weights()[at];
            double variance = 1 / (1 / pairs.variance + remainders.get(at).precision);
            double elasticity = weight * ofIndex + variance * remainders.get(at).score;
            if (elasticity * link.sign > 0) {
                int other = related.products()[at];
                effects.put(
                        fit.shop.products.get(other).id(),
                        withInterval(elasticity, variance + weight * weight * indexVariance));
                FloatVectors.addScaled(byDate, (float) elasticity, fit.shop.priceChangesOf(other));
            }
        }
        return effects;
    }

    private static Effect withInterval(double elasticity, double variance) {
        double margin = Effect.INTERVAL * Math.sqrt(variance);
        return new Effect(elasticity, elasticity - margin, elasticity + margin);
    }
}
