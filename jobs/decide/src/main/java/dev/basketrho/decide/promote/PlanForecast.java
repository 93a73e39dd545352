package dev.basketrho.decide.promote;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.DemandModel.Conditions;
import dev.basketrho.core.price.Forecast;
import dev.basketrho.core.price.PricePlan;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts each row of a plan, for one period of the data. The other products have the plan's prices for the same store and date, or
 * else their usual prices. A plan may try several prices for one product, store and date. The first of them is then the one that
 * other products respond to, and the one in the sums.
 */
@Internal
public final class PlanForecast {
    /**
     * A row with its forecast.
     *
     * @param id the product's id in the model, or nothing if the model lacks it
     * @param forecast empty if the model lacks the product or the store, or the product is not sold there
     * @param isRepeat whether an earlier row has the same product, store and date
     */
    public record Entry(PricePlan.Row row, Optional<String> id, Optional<Forecast> forecast, boolean isRepeat) {}

    private record Occasion(String store, @Nullable LocalDate date) {
        static Occasion of(PricePlan.Row row) {
            return new Occasion(row.store(), row.date());
        }
    }

    private final PricePlan plan;
    private final ModelledRange range;
    private final DemandModel model;
    /** The first row of each product, by its id in the model. */
    private final Map<Occasion, Map<String, PricePlan.Row>> firstRows = new LinkedHashMap<>();

    private final List<Entry> entries;

    public PlanForecast(PricePlan plan, ModelledRange range) {
        this.plan = plan;
        this.range = range;
        model = range.model();
        for (PricePlan.Row row : plan.rows()) {
            range.modelIdOf(row.product())
                    .ifPresent(id -> firstRows
                            .computeIfAbsent(Occasion.of(row), first -> new LinkedHashMap<>())
                            .putIfAbsent(id, row));
        }
        entries = plan.rows().stream().map(this::entryOf).toList();
    }

    public PricePlan plan() {
        return plan;
    }

    public ModelledRange range() {
        return range;
    }

    /** Returns an entry for each row, in the plan's order. */
    public List<Entry> entries() {
        return entries;
    }

    private Entry entryOf(PricePlan.Row row) {
        Optional<String> modelId = range.modelIdOf(row.product());
        if (modelId.isEmpty()) {
            return new Entry(row, modelId, Optional.empty(), false);
        }
        String id = modelId.get();
        Map<String, PricePlan.Row> alongside = requireNonNull(firstRows.get(Occasion.of(row)));
        Conditions conditions = new Conditions(
                row.store(),
                row.date(),
                1,
                other -> other.equals(id) ? row.price() : priceIn(alongside, other),
                range.kindNamed(row.promotion()).orElse(""));
        return new Entry(row, modelId, model.forecast(id, conditions), !row.equals(alongside.get(id)));
    }

    private static double priceIn(Map<String, PricePlan.Row> rows, String id) {
        PricePlan.Row row = rows.get(id);
        return row == null ? Double.NaN : row.price();
    }

    /** Adds up the rows that have a forecast, against the same rows at usual prices and without promotions. */
    public Sales ofRows() {
        return Sales.of(entries.stream()
                .filter(entry -> entry.forecast.isPresent() && !entry.isRepeat)
                .flatMap(entry -> change(
                        entry.id.orElseThrow(), Occasion.of(entry.row), entry.forecast.orElseThrow(), entry.row.price())
                        .stream()));
    }

    /** Adds up the products that have no row, but respond to a price of the plan in the same store and period. */
    public Sales ofOthers() {
        return Sales.of(firstRows.entrySet().stream().flatMap(each -> othersAt(each.getKey(), each.getValue())));
    }

    private Stream<Change> othersAt(Occasion occasion, Map<String, PricePlan.Row> rows) {
        Conditions planned = new Conditions(occasion.store, occasion.date, 1, id -> priceIn(rows, id), "");
        return rows.keySet().stream()
                .flatMap(id -> range.responsesTo(id).stream())
                .map(ModelledRange.Response::product)
                .filter(id -> !rows.containsKey(id))
                .distinct()
                .flatMap(id ->
                        model.forecast(id, planned).flatMap(after -> change(id, occasion, after, Double.NaN)).stream());
    }

    /** A price of NaN is the usual one. */
    private Optional<Change> change(String id, Occasion occasion, Forecast after, double price) {
        return model.forecast(id, new Conditions(occasion.store, occasion.date, 1, any -> Double.NaN, ""))
                .map(before -> {
                    double usual =
                            model.baselineOf(id, occasion.store).orElseThrow().price();
                    return new Change(
                            range.product(id), before.mean(), after.mean(), usual, Double.isNaN(price) ? usual : price);
                });
    }
}
