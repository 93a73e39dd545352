package dev.basketrho.present.workbook;

import static dev.basketrho.core.table.Table.Format.MONEY;
import static dev.basketrho.core.table.Table.Format.QUANTITY;
import static dev.basketrho.core.table.Table.Format.SHARE;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.table.Table;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.Layout.Place;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.text.SalesText;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The sheets that list every product of a shelf. */
final class ProductSheets {
    /** A product with its share of the shelf's sales, and that of all the products down to it. */
    private record Seller(RangeProduct product, double share, double shareSoFar, boolean isCut) {}

    private ProductSheets() {}

    static Table bySales(List<ShelfReview> shelves, Set<String> misplaced) {
        return TableBuilder.byShelf("Products", shelves, ProductSheets::sellersOf)
                .rank("Rank")
                .product(Seller::product)
                .text(
                        "Brand",
                        row -> row.product
                                .product()
                                .description()
                                .attributes()
                                .getOrDefault(ProductDescription.BRAND, ""))
                .number("Units", QUANTITY, row -> row.product.units())
                .number("Price", MONEY, row -> row.product.price())
                .number("Revenue", MONEY, row -> row.product.units() * row.product.price())
                .number("Margin", MONEY, row -> row.product.units() * row.product.margin())
                .number("Share of shelf", SHARE, Seller::share)
                .number("Cumulative share", SHARE, Seller::shareSoFar)
                .text("Note", row -> noteOn(row, misplaced))
                .orNote("No product here is still offered and has sold in the period.");
    }

    private static List<Seller> sellersOf(ShelfReview shelf) {
        Set<String> cut =
                shelf.cuts().cuts().stream().map(each -> each.product().id()).collect(Collectors.toSet());
        ToDoubleFunction<RangeProduct> perUnit =
                Figures.sum(shelf.products(), RangeProduct::price) > 0 ? RangeProduct::price : Figures.UNITS;
        double total = Figures.sum(shelf.products(), perUnit);
        List<Seller> sellers = new ArrayList<>();
        double soFar = 0;
        for (RangeProduct product : shelf.products()) {
            double sales = product.units() * perUnit.applyAsDouble(product);
            // The products without a price come last, and have neither share.
            soFar += sales;
            sellers.add(new Seller(product, sales / total, soFar / total, cut.contains(product.id())));
        }
        return sellers;
    }

    private static String noteOn(Seller row, Set<String> misplaced) {
        if (misplaced.contains(row.product.id())) {
            return "may be on the wrong shelf";
        } else if (row.isCut) {
            return "could be cut";
        }
        return SalesText.labelOf(row.product);
    }

    static Table layout(ShopReview review, List<ShelfReview> shelves) {
        Map<ShelfName, List<Place>> places =
                review.layout().places().stream().collect(Collectors.groupingBy(Place::shelf));
        return TableBuilder.byShelf("Layout", shelves, shelf -> places.getOrDefault(shelf.shelf(), List.of()))
                .number("Position", QUANTITY, Place::position)
                .number("Block", QUANTITY, Place::block)
                .text("Block name", Place::blockName)
                .text("Section", Place::section)
                .product(Place::product)
                .number("Units", QUANTITY, place -> place.product().units())
                .text(
                        "Note",
                        place -> place.product().availability().isOffered()
                                ? ""
                                : place.product().availability().inWords())
                .build();
    }
}
