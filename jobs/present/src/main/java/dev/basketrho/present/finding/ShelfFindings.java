package dev.basketrho.present.finding;

import static dev.basketrho.present.text.NumberText.count;

import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.decide.finding.DistantRivals;
import dev.basketrho.decide.finding.Misplaced;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.List;

/** The tables on where products stand. They need a catalog with shelves. */
record ShelfFindings(ShopFindings found) {
    private static String shelfOf(ResultProduct product) {
        String label = product.description().shelf();
        return label.isEmpty() ? "no shelf" : label;
    }

    private static Phrase.Part namedShelfOf(ResultProduct product) {
        return new Phrase.OfShelf(shelfOf(product), ShelfName.of(product.description()));
    }

    Finding wrongShelf() {
        return new Finding(
                AnalysisFile.WRONG_SHELF,
                "Products that seem to be on the wrong shelf",
                "A product's shelf is its subcategory, or its category if it has none. For each product here, the products that are most similar by name and baskets are on one other shelf, and none is on its own. The lists on its card also count the shelf, and so favour its own. Check the catalog, or list the product in both places.",
                "product_id,name,baskets,shelf,suggested_shelf,of_ten_most_alike,most_alike_id,most_alike_name,basis,"
                        + WorthText.COLUMNS,
                found.misplaced().stream().map(this::describe).toList());
    }

    private Finding.Case describe(Misplaced move) {
        ResultProduct product = move.product();
        ResultProduct nearest = move.nearest();
        List<Object> cells = List.of(
                product.id(),
                product.name(),
                product.baskets(),
                shelfOf(product),
                shelfOf(nearest),
                move.alikeThere(),
                nearest.id(),
                nearest.name(),
                move.entry().basis().title());
        return new Finding.Case(
                Phrase.of("%s is under %s, and fits %s", product, namedShelfOf(product), namedShelfOf(nearest)),
                move.alikeThere() + " of the " + Misplaced.COMPARED
                        + " most similar products are on that shelf, such as " + nearest.title() + ".",
                new WorthText(found.shop().scale()).after(cells, move.worth()));
    }

    Finding rivalsOnOtherShelves() {
        return new Finding(
                AnalysisFile.OTHER_SHELF_SUBSTITUTES,
                "Substitutes on different shelves",
                "These products compete for the same purchase, although the catalog puts them in different categories or subcategories. Price, promote and stock them with each other in mind.",
                "product_id,name,shelf,substitute_id,substitute_name,substitute_shelf,score,basis",
                found.distantRivals().stream().map(ShelfFindings::describe).toList());
    }

    private static Finding.Case describe(DistantRivals pair) {
        ResultProduct product = pair.product();
        ResultProduct other = pair.substitute();
        Recommendation entry = pair.entry();
        return new Finding.Case(
                Phrase.of("%s (%s) and %s (%s)", product, namedShelfOf(product), other, namedShelfOf(other)),
                "Sold in " + count(product.baskets()) + " and " + count(other.baskets(), "basket")
                        + (entry.sharedBaskets() == Recommendation.UNKNOWN
                                ? ""
                                : ", " + count(entry.sharedBaskets()) + " of them shared")
                        + ". Evidence: " + entry.basis().inWords(FeedKind.SUBSTITUTE) + ".",
                List.of(
                        product.id(),
                        product.name(),
                        shelfOf(product),
                        other.id(),
                        other.name(),
                        shelfOf(other),
                        NumberText.round(entry.score()),
                        entry.basis().title()));
    }
}
