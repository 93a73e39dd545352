package dev.basketrho.present.promote;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.money;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.promote.ModelledRange;
import dev.basketrho.decide.promote.PlanForecast;
import dev.basketrho.decide.promote.PlanForecast.Entry;
import dev.basketrho.decide.promote.Sales;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.present.terminal.TotalsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Sums up a plan's forecast for a category manager, and says what to doubt in it. */
@Internal
public record PlanText(PlanForecast forecast) {
    /** Returns one warning for each kind of doubt, with the number of its rows and the first of them. */
    public List<String> warnings() {
        ModelledRange range = forecast.range();
        List<String> warnings = new ArrayList<>();
        about(entry -> entry.forecast().isEmpty(), "no forecast", this::whyNoForecast)
                .ifPresent(warnings::add);
        about(
                        known(entry -> !verdictOf(entry).canTell()),
                        "a product for which the data cannot tell what its price does, so no effect is forecast",
                        entry -> "for " + nameOf(entry) + ", " + verdictOf(entry).reason)
                .ifPresent(warnings::add);
        about(
                        known(entry -> !range.hasSeen(
                                entry.id().orElseThrow(), entry.row().price())),
                        "a price outside those that were seen, where the forecast is an extrapolation",
                        entry -> nameOf(entry) + " is planned at "
                                + money(entry.row().price()) + ", and has sold at "
                                + PromotionText.pricesSeen(
                                        range.demandOf(entry.id().orElseThrow())))
                .ifPresent(warnings::add);
        about(
                        known(entry -> range.kindNamed(entry.row().promotion()).isEmpty()),
                        "a kind of promotion that the sales never had, so only the price counts",
                        entry -> "it has " + Excerpt.of(entry.row().promotion()) + ". "
                                + PromotionText.kindsSeen(range.model()))
                .ifPresent(warnings::add);
        about(
                        Entry::isRepeat,
                        "the product, store and date of an earlier row",
                        entry ->
                                "it is forecast at its own price, but the other products and the sums use the earlier row's")
                .ifPresent(warnings::add);
        return warnings;
    }

    private static Predicate<Entry> known(Predicate<Entry> condition) {
        return entry -> entry.forecast().isPresent() && condition.test(entry);
    }

    private Optional<String> about(Predicate<Entry> condition, String what, Function<Entry, String> detail) {
        List<Entry> found = forecast.entries().stream().filter(condition).toList();
        return found.stream()
                .findFirst()
                .map(first -> count(found.size()) + " of the plan's "
                        + count(forecast.entries().size(), "row")
                        + (found.size() == 1 ? " has " : " have ") + what + ". The first is on line "
                        + first.row().line() + ": "
                        + detail.apply(first) + ".");
    }

    private String whyNoForecast(Entry entry) {
        String store = entry.row().store();
        DemandModel model = forecast.range().model();
        if (entry.id().isEmpty()) {
            return "the product " + Excerpt.of(entry.row().product())
                    + " has no demand model. Check its id against price_effects.csv, which has the products with enough priced sales";
        }
        return model.stores().containsKey(store)
                ? nameOf(entry) + " has no sales in the store " + Excerpt.of(store)
                : "the store " + Excerpt.of(store) + " is not known. " + PromotionText.storesSeen(model);
    }

    private Verdict verdictOf(Entry entry) {
        return forecast.range().demandOf(entry.id().orElseThrow()).verdict();
    }

    private String nameOf(Entry entry) {
        return forecast.range().product(entry.id().orElseThrow()).product().titleWithId();
    }

    /** Says how many rows have a forecast, and what time each covers. */
    public String heading() {
        return "Forecast " + count(rows(entry -> true)) + " of the plan's "
                + count(forecast.entries().size(), "row") + ", each for one "
                + forecast.range().model().period().title() + ".";
    }

    private long rows(Predicate<Entry> condition) {
        return forecast.entries().stream().filter(known(condition)).count();
    }

    /** Compares the plan with the usual prices. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>(List.of(heading()));
        if (rows(entry -> true) == 0) {
            return lines;
        }
        long borrowed = rows(entry -> verdictOf(entry) == Verdict.BORROWED);
        if (borrowed > 0) {
            lines.add("In " + count(borrowed, "row") + ", the effect is uncertain: " + Verdict.BORROWED.reason + ".");
        }
        Sales planned = forecast.ofRows();
        addTable("The plan's rows, at usual prices (before) and as planned (after)", planned, lines);
        TotalsTable.marginCoverage(planned.margin(), "rows whose product has a cost")
                .ifPresent(lines::add);
        Sales others = forecast.ofOthers();
        if (others.units().covered() > 0) {
            addTable("The products outside the plan that respond to its prices", others, lines);
        }
        lines.add("");
        lines.add("--out FILE writes each row's units, with a range.");
        return lines;
    }

    private static void addTable(String heading, Sales sales, List<String> lines) {
        lines.add("");
        lines.add(heading);
        lines.addAll(TotalsTable.of(sales.units(), sales.revenue(), sales.margin()));
    }
}
