package dev.basketrho.present.promote;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.price.Forecast;
import dev.basketrho.core.price.PricePlan;
import dev.basketrho.decide.promote.Change;
import dev.basketrho.decide.promote.PlanForecast;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.Promotions;
import dev.basketrho.result.folder.CsvTable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes the table of {@code promote --out}: each row of a plan as it was given, with its forecast. */
@Internal
public final class ForecastTable {
    private static final String STORE = "store_id";
    private static final List<String> FORECAST = List.of("units", "units_low", "units_high");

    private ForecastTable() {}

    /** A plan without stores gets an empty column for them, so that every table has the same key. */
    public static void write(PlanForecast forecast, OutputStream out) throws IOException {
        PricePlan plan = forecast.plan();
        List<String> header = new ArrayList<>();
        plan.header().forEach(name -> header.add(columnName(name, plan.header())));
        if (!plan.hasStoreColumn()) {
            header.add(STORE);
        }
        header.addAll(FORECAST);
        try (CsvTable table = new CsvTable(out, header)) {
            for (PlanForecast.Entry entry : forecast.entries()) {
                List<Object> cells = new ArrayList<>();
                entry.row().cells().forEach(cell -> cells.add(CsvTable.id(cell)));
                if (!plan.hasStoreColumn()) {
                    cells.add("");
                }
                Stream.<Function<Forecast, Double>>of(Forecast::median, Forecast::low, Forecast::high)
                        .forEach(figure -> cells.add(entry.forecast()
                                .map(figure)
                                .map(CsvTable::amount)
                                .orElse(Double.NaN)));
                table.row(cells.toArray());
            }
        }
    }

    /** A column of the plan gives way to a forecast's column of the same name, and its name never runs as a formula. */
    private static String columnName(String given, List<String> all) {
        String name = given;
        while (FORECAST.contains(name) || (!name.equals(given) && all.contains(name))) {
            name = "plan_" + name;
        }
        return CsvTable.runsAsFormula(name) ? "'" + name : name;
    }

    /** Writes a promotion as a plan: the product at its discount, and then those that respond to it, at their usual prices. */
    public static void write(Promotion promotion, Promotions promotions, OutputStream out) throws IOException {
        List<PricePlan.Row> rows = new ArrayList<>();
        rows.add(rowOf(promotion.id(), promotion.own(), promotion.kind(), promotions));
        promotion.others().forEach(other -> rows.add(rowOf(other.id(), other.change(), "", promotions)));
        PricePlan plan = new PricePlan(List.of("product_id", "name", STORE, "date", "price", "promotion"), true, rows);
        write(new PlanForecast(plan, promotions.range()), out);
    }

    private static PricePlan.Row rowOf(String id, Change change, String kind, Promotions promotions) {
        List<String> cells = List.of(
                change.product().id(),
                change.product().product().name(),
                promotions.store(),
                promotions.date().map(LocalDate::toString).orElse(""),
                Micros.toText(Math.round(change.priceAfter() * Micros.ONE)),
                kind);
        return new PricePlan.Row(
                0, cells, id, promotions.store(), promotions.date().orElse(null), change.priceAfter(), kind);
    }
}
