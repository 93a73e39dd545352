package dev.basketrho.present.report;

import static dev.basketrho.present.report.DataBlocks.amount;
import static dev.basketrho.present.report.DataBlocks.tuple;

import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Total;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** The data on the products that a shelf could do without. The totals are made and written as {@code delist --shelf} does.
 *
 * @param misplaced the ids of the products that seem to be on the wrong shelf
 */
record CutData(ShelfReview shelf, ProductNumbers numbers, Set<String> misplaced) {
    private record Cuts(List<Object> products, List<Row> totals, List<String> notes) {}

    private record Row(String figure, String before, String after, String change, String share) {}

    Object cuts() {
        Delisting cuts = shelf.cuts();
        Total revenue = cuts.total(shelf.products(), RangeProduct::price);
        Total margin = cuts.total(shelf.products(), RangeProduct::margin);
        List<String> notes = new ArrayList<>(coverage(revenue, margin));
        double elsewhere = cuts.gains().stream()
                .filter(gain -> !gain.product().shelf().equals(shelf.shelf()))
                .mapToDouble(Delisting.Gain::units)
                .sum();
        if (elsewhere >= 0.5) {
            notes.add("The figures after the cut include " + NumberText.count(Math.round(elsewhere), "unit")
                    + " that other shelves gain.");
        }
        if (cuts.cuts().size() == ShopReview.MOST_CUTS) {
            notes.add("A review proposes at most " + ShopReview.MOST_CUTS + " cuts for a shelf.");
        }
        return new Cuts(
                cuts.cuts().stream().map(this::cut).toList(),
                Stream.of(
                                row("Units", cuts.total(shelf.products(), product -> 1), NumberText::quantity),
                                row("Revenue", revenue, NumberText::money),
                                row("Margin", margin, NumberText::money))
                        .flatMap(Optional::stream)
                        .toList(),
                notes);
    }

    /** Says which products the revenue and the margin leave out. A figure that is known for none is not shown, and needs no note. */
    static List<String> coverage(Total revenue, Total margin) {
        return Stream.of(
                        NumberText.coverage("revenue", revenue, "products that have a price")
                                .filter(note -> revenue.covered() > 0),
                        NumberText.coverage("margin", margin, "products that have a price and a cost")
                                .filter(note -> margin.covered() > 0))
                .flatMap(Optional::stream)
                .toList();
    }

    private Object cut(Delisting.Cut cut) {
        RangeProduct product = cut.product();
        return tuple(
                numbers.of(product.id()),
                amount(product.units()),
                amount(product.units() * Math.max(0, 1 - cut.shareRetained())),
                amount(product.units() * product.price()),
                cut.destinations().isEmpty()
                        ? null
                        : numbers.of(cut.destinations().get(0).id()),
                misplaced.contains(product.id()));
    }

    private static Optional<Row> row(String figure, Total total, DoubleFunction<String> format) {
        return total.covered() == 0
                ? Optional.empty()
                : Optional.of(new Row(
                        figure,
                        format.apply(total.before()),
                        format.apply(total.after()),
                        NumberText.signed(total.change(), format).replace('-', '−'),
                        total.before() > 0
                                ? NumberText.signed(100 * total.change() / total.before(), NumberText::decimal) + "%"
                                : ""));
    }
}
