package dev.basketrho.present.workbook;

import static dev.basketrho.core.table.Table.Format.MONEY;
import static dev.basketrho.core.table.Table.Format.QUANTITY;
import static dev.basketrho.core.table.Table.Format.SHARE;

import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.table.Table;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShelfReview;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The sheet of the products that could go, with what each costs if all of its shelf's cuts are made. */
final class CutSheet {
    private CutSheet() {}

    static Table of(CurrentRange range, List<ShelfReview> shelves, Set<String> misplaced) {
        return TableBuilder.byShelf("Cuts", shelves, shelf -> shelf.cuts().cuts())
                .rank("Order")
                .product(Delisting.Cut::product)
                .number("Units", QUANTITY, cut -> cut.product().units())
                .number(
                        "Revenue",
                        MONEY,
                        cut -> cut.product().units() * cut.product().price())
                .number("Share that stays", SHARE, Delisting.Cut::shareRetained)
                .number("Units change", QUANTITY, cut -> changeOf(cut, Figures.UNITS, range))
                .number("Revenue change", MONEY, cut -> changeOf(cut, RangeProduct::price, range))
                .number("Margin change", MONEY, cut -> changeOf(cut, RangeProduct::margin, range))
                .text(
                        "Gains most",
                        cut -> mainDestinationOf(cut)
                                .map(to -> range.product(to.id()).product().titleWithId())
                                .orElse(""))
                .number(
                        "Share that it gains",
                        SHARE,
                        cut -> mainDestinationOf(cut)
                                .map(Transfers.Destination::share)
                                .orElse(Double.NaN))
                .prose(
                        "Warning",
                        cut -> misplaced.contains(cut.product().id())
                                ? "It seems to be on the wrong shelf, so check that before you cut it."
                                : "")
                .orNote(
                        "No product is proposed for a cut, because the shelves have too few products, or only new and seasonal ones.");
    }

    private static Optional<Transfers.Destination> mainDestinationOf(Delisting.Cut cut) {
        return cut.destinations().stream().findFirst();
    }

    /** Returns what the other products gain from this one, less its own sales. One that has no such figure gains nothing. */
    private static double changeOf(Delisting.Cut cut, ToDoubleFunction<RangeProduct> perUnit, CurrentRange range) {
        double regained = cut.destinations().stream()
                .mapToDouble(to -> to.share() * perUnit.applyAsDouble(range.product(to.id())))
                .filter(Double::isFinite)
                .sum();
        return cut.product().units() * (regained - perUnit.applyAsDouble(cut.product()));
    }
}
