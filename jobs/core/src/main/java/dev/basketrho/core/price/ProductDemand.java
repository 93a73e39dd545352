package dev.basketrho.core.price;

import dev.basketrho.core.Internal;
import java.util.Map;

/**
 * The demand model of one product. It is stored as JSON under the names of these components, so one may be added but never renamed.
 *
 * @param own never positive. It is {@link Effect#NONE} where the data cannot tell, and the next three maps are then empty
 * @param rivals the effects of the prices of the products that share its buyers, by their ids. None is negative
 * @param complements the same for the products that it is bought with. None is positive
 * @param promotions for each kind of promotion, the logarithm of the factor by which it raises the units, besides the price
 * @param whole the baseline of the whole shop
 * @param stores the baseline of each store that has sold it. It is empty if the product has too few sales for that
 * @param weekdays the logarithm of each day's factor, from Monday on. It is empty unless the period is a day
 * @param season the same for each of the 52 weeks after the last sale. It is empty if the sales show no yearly pattern
 * @param lowestPrice of those at which it has sold
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A model is never compared.
public record ProductDemand(
        Verdict verdict,
        Effect own,
        Map<String, Effect> rivals,
        Map<String, Effect> complements,
        Map<String, Double> promotions,
        Baseline whole,
        Map<String, Baseline> stores,
        float[] weekdays,
        float[] season,
        double lowestPrice,
        double highestPrice,
        Noise noise) {

    /**
     * The recent sales without a promotion.
     *
     * @param units the fitted rate in one period, at the usual price of every product
     * @param price the product's usual price
     */
    public record Baseline(double units, double price) {}

    /**
     * How far real sales scatter around a forecast.
     *
     * @param spread the standard deviation of the logarithm of the rate
     * @param purchaseSize the units in one purchase. The number of purchases is a Poisson count
     * @param hasWholeUnits false for a product that is sold by weight
     * @param meanFactor the mean units over those of the baseline. It is at least 1
     */
    public record Noise(double spread, double purchaseSize, boolean hasWholeUnits, double meanFactor) {}
}
