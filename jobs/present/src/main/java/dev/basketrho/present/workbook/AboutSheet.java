package dev.basketrho.present.workbook;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.percent;

import dev.basketrho.core.table.Table;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Total;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.present.finding.Priorities;
import dev.basketrho.present.text.CutText;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.present.text.SalesText;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.SalesPeriod;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The sheet that says what the figures cover and assume, for a reader who has only the workbook. */
final class AboutSheet {
    private static final int MOST_SHELVES_NAMED = 5;

    private AboutSheet() {}

    static Table of(ShopReview review, List<ShelfReview> shelves) {
        RunSummary summary = review.result().summary().orElseThrow();
        List<RangeProduct> products =
                shelves.stream().flatMap(shelf -> shelf.products().stream()).toList();
        List<Map.Entry<String, String>> rows = new ArrayList<>();
        rows.add(Map.entry("Coverage", coverageOf(review, shelves, products.size())));
        summary.warnings().forEach(warning -> rows.add(Map.entry("Warning", warning)));
        rows.add(Map.entry("Sales", salesOf(summary)));
        rows.add(Map.entry("Revenue", completenessOf("revenue", "a price", products, RangeProduct::price)));
        rows.add(Map.entry(
                "Margin", completenessOf("margin", "both a price and a cost", products, RangeProduct::margin)));
        rows.add(Map.entry("Findings", Priorities.method(review)));
        rows.add(Map.entry(
                "Products",
                "A product's share is of its shelf's revenue, or of its units if the shelf has no prices."));
        rows.add(Map.entry(
                "Chosen first",
                "'Kept' is how often shoppers stay with the same value of an attribute, such as the brand, when they take another product."
                        + " Words in the names divide the products into groups, and staying among the products with none of the words also counts."
                        + " Without customers, it is how often two products that are bought alike share the value."
                        + " The strength is 0 if that happens only as often as by chance, and 1 if it always does."));
        rows.add(
                Map.entry(
                        "Decision trees",
                        "The trees and the layout also count the products that keep their place although they are not offered at present, or have no sales in the period."
                                + " They can therefore have more products and sales than the sheets 'Shelves' and 'Products'."));
        rows.add(Map.entry(
                "Layout",
                "A block holds the products that share what shoppers choose first, and a section those that also share what they choose next."
                        + " The positions and the blocks are numbered through the whole shop."));
        rows.add(Map.entry("Cuts", cutsOf(summary)));
        review.discount()
                .ifPresent(discount -> rows.add(Map.entry(
                        "Promotions",
                        "Each row is one product's discount for one " + discount.span()
                                + ", while all other prices stay as usual. The forecasts rest on " + discount.history()
                                + " of sales.")));
        rows.add(Map.entry(
                "Related shelves",
                "A basket counts once for each pair of a product from the one shelf and a product from the other."
                        + " A lift of 2 means twice as many such pairs as by chance."
                        + " Rho, from -1 to 1, says whether the two shelves are bought with the same other shelves."));
        rows.add(Map.entry(
                "Empty cells",
                "A cell is empty where the data has no figure. A column is left out if all its cells would be empty."));
        return TableBuilder.of("About", rows)
                .text("Topic", Map.Entry::getKey)
                .prose("Explanation", Map.Entry::getValue)
                .build();
    }

    private static String coverageOf(ShopReview review, List<ShelfReview> shelves, int products) {
        String where = shelves.size() == review.shelves().size()
                ? review.result()
                        .summary()
                        .orElseThrow()
                        .text("/settings/category_matched")
                        .orElse("the whole shop")
                : Excerpt.list(
                        shelves.stream()
                                .map(shelf -> review.titleOf(shelf.shelf()))
                                .toList(),
                        MOST_SHELVES_NAMED);
        return "This is basketrho's review of " + where + ". It covers the " + count(products, "product")
                + " there that " + (products == 1 ? "is still offered and has" : "are still offered and have")
                + " sold.";
    }

    private static String salesOf(RunSummary summary) {
        SalesPeriod period = summary.salesPeriod();
        return "Units, revenue and margin are the sales " + period.inWords()
                + ", unless a column says otherwise. Money is in the currency of the receipts."
                + (period.isEstimated() ? " " + SalesText.ESTIMATED_UNITS : "");
    }

    private static String completenessOf(
            String figure, String needed, List<RangeProduct> products, ToDoubleFunction<RangeProduct> perUnit) {
        Total total = Total.ofSales(products, perUnit);
        if (total.covered() == 0) {
            return "No " + figure + " is shown, because no product here has " + needed + ".";
        }
        return NumberText.coverage(figure, total, "products that have " + needed)
                .orElse("Every product has " + needed + ".");
    }

    private static String cutsOf(RunSummary summary) {
        return "These are the " + percent(ShopReview.CUT_SHARE) + " of each shelf's products, and at most "
                + count(ShopReview.MOST_CUTS)
                + ", whose loss costs least. The changes hold if all of a shelf's cuts are made, and no others."
                + " " + CutText.assumptions(summary);
    }
}
