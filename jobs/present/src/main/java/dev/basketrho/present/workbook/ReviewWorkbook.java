package dev.basketrho.present.workbook;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.table.Table;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.present.finding.Priorities;
import dev.basketrho.result.ShelfName;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the sheets of the shelf review, for the whole shop or for some of its shelves. */
@Internal
public final class ReviewWorkbook {
    private ReviewWorkbook() {}

    /** The review must have a shelf. */
    public static List<Table> ofShop(ShopReview review) {
        return sheetsOf(review, review.shelves());
    }

    /** Keeps the rows of the shelves that a value of {@code --shelf} has named. Their figures are those of the shop's workbook. */
    public static List<Table> ofShelves(ShopReview review, Shelves named) {
        Set<ShelfName> wanted = Stream.concat(named.products().stream(), named.notOffered().stream())
                .map(RangeProduct::shelf)
                .collect(Collectors.toSet());
        List<ShelfReview> shelves = review.shelves().stream()
                .filter(shelf -> wanted.contains(shelf.shelf()))
                .toList();
        if (shelves.isEmpty()) {
            throw new BadInputException("--shelf " + Excerpt.of(named.title())
                    + ": no product there is still offered and has sold in the period. Choose another --shelf.");
        }
        return sheetsOf(review, shelves);
    }

    private static List<Table> sheetsOf(ShopReview review, List<ShelfReview> shelves) {
        ShopFindings found = ShopFindings.of(review);
        Set<String> misplaced = found.misplacedIds();
        return List.of(
                FindingSheet.of(review, shelves, Priorities.of(found)),
                ShelfSheets.overview(review, shelves),
                ProductSheets.bySales(shelves, misplaced),
                ChoiceSheets.preferences(review.result().summary().orElseThrow(), shelves),
                ChoiceSheets.trees(shelves),
                ProductSheets.layout(review, shelves),
                CutSheet.of(review.range(), shelves, misplaced),
                PromotionSheet.of(review, shelves),
                ShelfSheets.related(shelves),
                AboutSheet.of(review, shelves));
    }
}
