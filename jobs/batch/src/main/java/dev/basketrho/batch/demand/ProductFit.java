package dev.basketrho.batch.demand;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * One product's regression.
 *
 * @param lambdaCv NaN if lambda was given, or if every lambda gives the same fit
 * @param elasticities those that are not zero, by the product whose price moves. Its own is included
 * @param promotions how often its price was cut for a while
 * @param daysAtOtherPrice by whose price it is, on how many days the estimate rests
 */
@Internal
public record ProductFit(
        String product,
        String group,
        int days,
        double lambdaCv,
        double lambda,
        double intercept,
        double expenditureElasticity,
        SortedMap<String, Double> elasticities,
        boolean priceVaries,
        boolean converged,
        int promotions,
        Map<String, Integer> daysAtOtherPrice)
        implements Serializable {
    private static final int FEWEST_DAYS_AT_OTHER_PRICE = 3;

    public ProductFit(
            String product,
            String group,
            int days,
            double lambdaCv,
            double lambda,
            double intercept,
            double expenditureElasticity,
            SortedMap<String, Double> elasticities,
            boolean priceVaries,
            boolean converged) {
        this(
                product,
                group,
                days,
                lambdaCv,
                lambda,
                intercept,
                expenditureElasticity,
                elasticities,
                priceVaries,
                converged,
                0,
                Map.of());
    }

    /** Whether the effect of that product's price rests on too few days to be believed. */
    public boolean isThin(String priceOf) {
        return daysAtOtherPrice.getOrDefault(priceOf, FEWEST_DAYS_AT_OTHER_PRICE) < FEWEST_DAYS_AT_OTHER_PRICE;
    }

    /** Whether its own price has changed enough for {@link #own} to mean something. */
    public boolean isOwnMeasured() {
        return priceVaries && !isThin(product);
    }

    public double own() {
        return elasticities.getOrDefault(product, 0.0);
    }

    public Stream<Map.Entry<String, Double>> cross() {
        return elasticities.entrySet().stream()
                .filter(effect -> !effect.getKey().equals(product));
    }
}
