package dev.basketrho.decide.promote;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.DemandModel.Conditions;
import dev.basketrho.core.price.Forecast;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.SalesPanel;
import dev.basketrho.result.ShelfName;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts promotions in one store, or the whole shop, at one time. A forecast covers a week if the sales are daily, and otherwise
 * one period. The usual sales are worked out once, so it is quick to ask for every product. It is not thread-safe.
 */
@Internal
public final class Promotions {
    private final ModelledRange range;
    private final DemandModel model;
    private final String store;
    private final @Nullable LocalDate date;
    private final Map<String, Optional<Change>> usualOfProduct = new HashMap<>();
    private final Map<ShelfName, Sales> usualOfShelf = new HashMap<>();

    /** {@code date} is the first day, or null for the present season. */
    public Promotions(ModelledRange range, String store, @Nullable LocalDate date) {
        this.range = range;
        model = range.model();
        this.store = store;
        this.date = date;
    }

    /** Forecasts for the whole shop, in the present season. */
    public Promotions(ModelledRange range) {
        this(range, SalesPanel.NO_STORE, null);
    }

    public ModelledRange range() {
        return range;
    }

    public String store() {
        return store;
    }

    public Optional<LocalDate> date() {
        return Optional.ofNullable(date);
    }

    /** Returns the time that a forecast covers. */
    public Period span() {
        return model.period() == Period.DAY ? Period.WEEK : model.period();
    }

    /** Returns nothing if the model lacks the product, or it is not sold in the store. */
    public Optional<Promotion> of(String id, double discount, String kind) {
        return usual(id).map(usual -> {
            double price = usual.price() * (1 - discount);
            Forecast forecast = forecast(id, price, kind);
            Change own = new Change(usual.product(), usual.units(), forecast.mean(), usual.price(), price);
            ProductDemand demand = range.demandOf(id);
            List<Promotion.Other> others = demand.verdict().canTell() ? othersOf(id, own) : List.of();
            Sales ofOthers =
                    Sales.of(others.stream().filter(Promotion.Other::isOnShelf).map(Promotion.Other::change));
            Sales shelf = usualOn(usual.product().shelf()).changedBy(ofOthers);
            // The shelf's usual sales leave out a product that is not offered.
            shelf = usual.product().availability().isOffered() ? shelf.changedBy(own.sales()) : shelf.plus(own.sales());
            return new Promotion(id, demand, discount, kind, forecast, own, others, shelf);
        });
    }

    /** Another product's price only scales a forecast, so these need no new one. */
    private List<Promotion.Other> othersOf(String id, Change own) {
        double priceChange = DemandModel.priceChange(own.priceAfter(), own.price());
        List<Promotion.Other> others = new ArrayList<>();
        for (ModelledRange.Response response : range.responsesTo(id)) {
            double factor = StrictMath.exp(response.effect().elasticity() * priceChange);
            usual(response.product())
                    .filter(usual -> factor != 1)
                    .ifPresent(usual -> others.add(new Promotion.Other(
                            response.product(),
                            new Change(
                                    usual.product(),
                                    usual.units(),
                                    usual.units() * factor,
                                    usual.price(),
                                    usual.price()),
                            response.effect(),
                            usual.product().shelf().equals(own.product().shelf()))));
        }
        others.sort(Comparator.comparingDouble(other -> -Math.abs(other.change().gain())));
        return others;
    }

    private Optional<Change> usual(String id) {
        return usualOfProduct.computeIfAbsent(
                id,
                first -> model.baselineOf(id, store).map(baseline -> {
                    double units = forecast(id, Double.NaN, "").mean();
                    return new Change(range.product(id), units, units, baseline.price(), baseline.price());
                }));
    }

    private Sales usualOn(ShelfName shelf) {
        return usualOfShelf.computeIfAbsent(
                shelf, first -> Sales.of(range.productsOn(shelf).stream().flatMap(id -> usual(id).stream())));
    }

    private Forecast forecast(String id, double price, String kind) {
        ToDoubleFunction<String> prices = other -> other.equals(id) ? price : Double.NaN;
        int periods = span().days / model.period().days;
        if (date == null || periods == 1) {
            return model.forecast(id, new Conditions(store, date, periods, prices, kind))
                    .orElseThrow();
        }
        // Each day has its own weekday and season, so an average week's forecast is scaled to the sum of these days.
        Forecast average = model.forecast(id, new Conditions(store, null, periods, prices, kind))
                .orElseThrow();
        double mean = date.datesUntil(date.plusDays(periods))
                .mapToDouble(day -> model.forecast(id, new Conditions(store, day, 1, prices, kind))
                        .orElseThrow()
                        .mean())
                .sum();
        double scale = average.mean() > 0 ? mean / average.mean() : 1;
        DoubleUnaryOperator scaled =
                units -> range.demandOf(id).noise().hasWholeUnits() ? Math.rint(units * scale) : units * scale;
        return new Forecast(
                mean,
                scaled.applyAsDouble(average.median()),
                scaled.applyAsDouble(average.low()),
                scaled.applyAsDouble(average.high()));
    }
}
