package dev.basketrho.present.workbook;

import static dev.basketrho.core.table.Table.Format.DECIMAL;
import static dev.basketrho.core.table.Table.Format.MONEY;
import static dev.basketrho.core.table.Table.Format.QUANTITY;

import dev.basketrho.core.table.Table;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.text.ChoiceText;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The sheets whose rows are whole shelves. */
final class ShelfSheets {
    private ShelfSheets() {}

    /** Puts the shelves with the most revenue first, and then those with the most units. */
    static Table overview(ShopReview review, List<ShelfReview> shelves) {
        List<ShelfReview> bySales = shelves.stream()
                .sorted(mostFirst(RangeProduct::price).thenComparing(mostFirst(Figures.UNITS)))
                .toList();
        return TableBuilder.<ShelfReview>byShelf("Shelves", bySales, List::of)
                .number("Products", QUANTITY, shelf -> shelf.products().size())
                .number("Units", QUANTITY, shelf -> Figures.sum(shelf.products(), Figures.UNITS))
                .number("Revenue", MONEY, shelf -> Figures.sum(shelf.products(), RangeProduct::price))
                .number("Margin", MONEY, shelf -> Figures.sum(shelf.products(), RangeProduct::margin))
                .text(
                        "Chosen first",
                        shelf -> shelf.tree().preferences().stream()
                                .findFirst()
                                .map(ChoiceText::attribute)
                                .orElse("cannot tell"))
                .number("Blocks", QUANTITY, shelf -> shelf.blocks().size())
                .number(
                        "Products to cut",
                        QUANTITY,
                        shelf -> shelf.cuts().cuts().size())
                .number("Units change by the cuts", QUANTITY, shelf -> Figures.changeByCuts(shelf, Figures.UNITS))
                .number("Revenue change by the cuts", MONEY, shelf -> Figures.changeByCuts(shelf, RangeProduct::price))
                .number("Margin change by the cuts", MONEY, shelf -> Figures.changeByCuts(shelf, RangeProduct::margin))
                .text(
                        "Most related shelf",
                        shelf -> shelf.related().stream()
                                .findFirst()
                                .map(related -> review.titleOf(related.shelf()))
                                .orElse(""))
                .build();
    }

    private static Comparator<ShelfReview> mostFirst(ToDoubleFunction<RangeProduct> perUnit) {
        return Comparator.comparingDouble(shelf -> {
            double sum = Figures.sum(shelf.products(), perUnit);
            return Double.isNaN(sum) ? 0 : -sum;
        });
    }

    static Table related(List<ShelfReview> shelves) {
        return TableBuilder.byShelf("Related shelves", shelves, ShelfReview::related)
                .rank("Rank")
                .text("Related category", related -> related.shelf().category())
                .text("Related subcategory", related -> related.shelf().subcategory())
                .number("Lift", DECIMAL, related -> related.link().lift())
                .number("Pairs bought together", QUANTITY, related ->
                        (double) related.link().basketsBoth())
                .number(
                        "Pairs expected by chance",
                        QUANTITY,
                        related -> related.link().expected())
                .number("Rho", DECIMAL, related -> related.link().rho())
                .orNote(
                        "The data shows no other shelf that is bought with these products clearly more often than by chance.");
    }
}
