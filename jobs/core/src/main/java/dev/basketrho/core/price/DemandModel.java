package dev.basketrho.core.price;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.ProductDemand.Baseline;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts a product's units from its price, its promotion, and the prices of related products. It is stored as JSON under the
 * names of these components, so one may be added but never renamed.
 *
 * @param periods the number of dates with a sale
 * @param lastDay the last of them, counted from 1970-01-01
 * @param stores the share of the shop's revenue of each store that still trades. It is empty if the sales name no store
 * @param promotions the kinds of promotion that the sales have
 * @param test null if the sales cover too few periods for one
 * @param products by id. A product with hardly any priced sales has no entry
 */
@Internal
public record DemandModel(
        Period period,
        int periods,
        int lastDay,
        Map<String, Double> stores,
        List<String> promotions,
        @Nullable SelfTest test,
        Map<String, ProductDemand> products) {

    public static final int WEEKS_IN_YEAR = 52;

    /** A price further from the usual than this logarithm counts as if it were this far, in the fit and in forecasts. */
    public static final double MAX_PRICE_CHANGE = 1.5;

    /**
     * How the model did on the latest periods, when it was fitted on the earlier ones. Each error is the sum of the absolute errors
     * over the sum of the units, with each product's level taken from those latest periods.
     *
     * @param passed whether the price effects were clearly better than none, in the shop as a whole
     */
    public record SelfTest(int periods, double errorWithEffects, double errorWithout, boolean passed) {}

    /**
     * The conditions under which a product is sold.
     *
     * @param store {@link SalesPanel#NO_STORE} for the whole shop
     * @param date null for an average day of the week, at the present season
     * @param periods how many periods the forecast covers
     * @param prices gives any product's price by its id, or NaN for its usual price
     * @param promotion the product's own, or an empty text. A kind that the sales never had has no effect
     */
    public record Conditions(
            String store, @Nullable LocalDate date, int periods, ToDoubleFunction<String> prices, String promotion) {}

    /** Returns a product's baseline in a store or the whole shop, or nothing if the model lacks it or it is not sold there. */
    public Optional<Baseline> baselineOf(String product, String store) {
        ProductDemand demand = products.get(product);
        if (demand == null || store.equals(SalesPanel.NO_STORE)) {
            return Optional.ofNullable(demand).map(ProductDemand::whole);
        }
        return demand.stores().isEmpty()
                ? Optional.ofNullable(stores.get(store))
                        .map(share -> new Baseline(
                                share * demand.whole().units(), demand.whole().price()))
                : Optional.ofNullable(demand.stores().get(store));
    }

    /** Returns nothing where {@link #baselineOf} does. */
    public Optional<Forecast> forecast(String product, Conditions conditions) {
        return baselineOf(product, conditions.store).map(baseline -> {
            ProductDemand demand = requireNonNull(products.get(product));
            double ownChange = priceChange(product, conditions);
            double effects = demand.own().elasticity() * ownChange
                    + crossEffects(demand.rivals(), conditions)
                    + crossEffects(demand.complements(), conditions)
                    + demand.promotions().getOrDefault(conditions.promotion, 0.0)
                    + timeEffects(demand, conditions.date);
            // The interval's upper end may be cut off at 0, so the lower end gives the standard error.
            double standardError = (demand.own().elasticity() - demand.own().low()) / Effect.INTERVAL;
            return Forecast.of(
                    conditions.periods * baseline.units() * StrictMath.exp(effects),
                    Math.abs(ownChange) * standardError,
                    demand.noise());
        });
    }

    private double crossEffects(Map<String, Effect> effects, Conditions conditions) {
        return effects.entrySet().stream()
                .mapToDouble(effect -> effect.getValue().elasticity() * priceChange(effect.getKey(), conditions))
                .sum();
    }

    /** Returns the logarithm of a product's price over its usual price. */
    private double priceChange(String product, Conditions conditions) {
        double price = conditions.prices.applyAsDouble(product);
        return Double.isNaN(price)
                ? 0
                : baselineOf(product, conditions.store)
                        .map(usual -> priceChange(price, usual.price()))
                        .orElse(0.0);
    }

    /** Returns the logarithm of a price over the usual one, within {@link #MAX_PRICE_CHANGE}. */
    public static double priceChange(double price, double usual) {
        return Math.max(-MAX_PRICE_CHANGE, Math.min(MAX_PRICE_CHANGE, StrictMath.log(price / usual)));
    }

    /** Rounds to the nearest week. The result is negative if {@code day} is the earlier one. */
    public static int weeksBetween(long from, long day) {
        return (int) Math.floorDiv(day - from + 3, 7);
    }

    private double timeEffects(ProductDemand demand, @Nullable LocalDate date) {
        int week = date == null ? 0 : Math.floorMod(weeksBetween(lastDay, date.toEpochDay()), WEEKS_IN_YEAR);
        boolean hasWeekday = date != null && demand.weekdays().length > 0;
        return (demand.season().length > 0 ? demand.season()[week] : 0)
                + (hasWeekday
                        ? demand.weekdays()[requireNonNull(date).getDayOfWeek().getValue() - 1]
                        : 0);
    }
}
