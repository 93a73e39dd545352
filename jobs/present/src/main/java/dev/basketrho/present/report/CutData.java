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
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** The data on the products that a shelf could do without. The totals are made and written as {@code delist --shelf} does.
 *
 * @param misplaced the ids of the products that seem to be on the wrong shelf
 */
record CutData(ShelfReview shelf, ProductNumbers numbers, Set<String> misplaced) {
    /** Each of the {@code effects} completes the words "Cutting them would". */
    private record Cuts(List<Object> products, List<String> effects, List<Row> totals, List<String> notes) {}

    private record Row(String figure, String before, String after, String change) {}

    /** One of the shelf's totals, before and after the cuts. */
    private record Figure(String name, Total total, DoubleFunction<String> format) {
        Row row() {
            return new Row(
                    name,
                    format.apply(total.before()),
                    format.apply(total.after()),
                    NumberText.signed(total.change(), format).replace('-', '−'));
        }

        /** A share of a margin that is zero or negative means nothing, so that change is given as an amount. */
        String effect(boolean isFirst) {
            String figure = (isFirst ? "the shelf's " : "its ") + name.toLowerCase(Locale.ROOT);
            double size = Math.abs(total.change());
            if (size == 0) {
                return "leave " + figure + " unchanged";
            }
            double percent = 100 * size / total.before();
            String amount = total.before() <= 0
                    ? format.apply(size)
                    : percent < 0.01 ? "under 0.01%" : NumberText.decimal(percent) + "%";
            return (total.change() > 0 ? "raise " : "lower ") + figure + " by " + amount;
        }
    }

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
        List<Figure> known = Stream.of(
                        new Figure("Units", cuts.total(shelf.products(), product -> 1), NumberText::quantity),
                        new Figure("Revenue", revenue, NumberText::money),
                        new Figure("Margin", margin, NumberText::money))
                .filter(figure -> figure.total.covered() > 0)
                .toList();
        return new Cuts(
                cuts.cuts().stream().map(this::cut).toList(),
                known.stream()
                        .map(figure -> figure.effect(figure.equals(known.get(0))))
                        .toList(),
                known.stream().map(Figure::row).toList(),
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
}
