package dev.basketrho.decide.review;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.delist.CutChoice;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.result.Result;
import dev.basketrho.result.RetainedShare;
import dev.basketrho.result.ShelfName;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The review of every shelf. The report and the workbook both show this one, so that their figures agree.
 *
 * @param shelves in the order of the layout
 * @param reviewed the names of those shelves
 * @param dividedCategories the categories that have a subcategory
 */
@Internal
public record ShopReview(
        CurrentRange range,
        Optional<StandardDiscount> discount,
        List<ShelfReview> shelves,
        Set<ShelfName> reviewed,
        Set<String> dividedCategories) {
    /** A review proposes to cut this share of a shelf's products. */
    public static final double CUT_SHARE = 0.2;

    /** Nobody reviews more cuts at once, and each takes time in proportion to the shelf. */
    public static final int MOST_CUTS = 200;

    private static final Comparator<RangeProduct> BY_SALES = Comparator.<RangeProduct>comparingDouble(
                    product -> Double.isNaN(product.price()) ? 0 : -product.units() * product.price())
            .thenComparingDouble(product -> -product.units());

    /** The result needs its range, its shelves and its demand model. */
    public static ShopReview of(Result result) {
        CurrentRange range = new CurrentRange(result);
        Optional<StandardDiscount> discount = StandardDiscount.in(result);
        RelatedShelves related = new RelatedShelves(result.shelves().linksBetweenShelves());
        List<ShelfReview> shelves = Layout.of(range).shelves().stream()
                .map(shelf -> review(shelf, range, discount, related))
                .toList();
        return new ShopReview(
                range,
                discount,
                shelves,
                shelves.stream().map(ShelfReview::shelf).collect(Collectors.toSet()),
                result.shelves().trees().keySet().stream()
                        .filter(shelf -> !shelf.subcategory().isEmpty())
                        .map(ShelfName::category)
                        .collect(Collectors.toSet()));
    }

    private static ShelfReview review(
            Layout.ShelfBlocks laidOut,
            CurrentRange range,
            Optional<StandardDiscount> discount,
            RelatedShelves related) {
        ShelfName shelf = laidOut.shelf();
        List<RangeProduct> byId = laidOut.products()
                .filter(RangeProduct::isInRange)
                .sorted(Comparator.comparing(RangeProduct::id))
                .toList();
        List<RangeProduct> bySales = byId.stream().sorted(BY_SALES).toList();
        RetainedShare retained = range.result().summary().orElseThrow().retained();
        int cuts = (int) Math.min(MOST_CUTS, Math.round(CUT_SHARE * byId.size()));
        return new ShelfReview(
                shelf,
                bySales,
                requireNonNull(range.result().shelves().trees().get(shelf)),
                laidOut.blocks(),
                laidOut.products().collect(Collectors.toMap(RangeProduct::id, product -> product, (one, same) -> one)),
                Delisting.of(CutChoice.choose(byId, cuts, Set.of(), range, retained), range, retained),
                bySales.stream()
                        .flatMap(product -> discount.flatMap(all -> all.of(product.id())).stream())
                        .toList(),
                related.of(shelf));
    }

    public Result result() {
        return range.result();
    }

    public Layout layout() {
        return new Layout(shelves.stream()
                .map(shelf -> new Layout.ShelfBlocks(shelf.shelf(), shelf.blocks()))
                .toList());
    }

    /** Whether a shelf is only what is left of a category that has subcategories, such as its products under "other". */
    public boolean isRemainder(ShelfName shelf) {
        return !shelf.category().isEmpty()
                && shelf.subcategory().isEmpty()
                && dividedCategories.contains(shelf.category());
    }

    /** Names a shelf in a sentence, so that it is not taken for its whole category. */
    public String titleOf(ShelfName shelf) {
        return Shelves.titleOf(shelf) + (isRemainder(shelf) ? " (no subcategory)" : "");
    }
}
