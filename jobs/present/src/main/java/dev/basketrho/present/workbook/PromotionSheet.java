package dev.basketrho.present.workbook;

import static dev.basketrho.core.table.Table.Format.DECIMAL;
import static dev.basketrho.core.table.Table.Format.MONEY;
import static dev.basketrho.core.table.Table.Format.QUANTITY;
import static dev.basketrho.core.table.Table.Format.SHARE;

import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.table.Table;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.text.PriceSupport;
import dev.basketrho.result.RunSummary;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The sheet of what the standard discount does for each product and its shelf. */
final class PromotionSheet {
    private PromotionSheet() {}

    static Table of(ShopReview review, List<ShelfReview> shelves) {
        String span = review.discount().map(discount -> " a " + discount.span()).orElse("");
        return TableBuilder.byShelf("Promotions", shelves, ShelfReview::promotions)
                .product(promotion -> promotion.own().product())
                .number("Usual price", MONEY, promotion -> promotion.own().price())
                .number(
                        "Usual units" + span,
                        QUANTITY,
                        promotion -> promotion.own().units())
                .number("Discount", SHARE, ifKnown(Promotion::discount))
                .number(
                        "Extra units" + span,
                        QUANTITY,
                        ifKnown(promotion -> promotion.own().gain()))
                .number(
                        "Units that rivals lose",
                        QUANTITY,
                        ifKnown(promotion -> promotion.own().gain() - promotion.newUnits()))
                .number(
                        "Shelf revenue change" + span,
                        MONEY,
                        ifKnown(promotion -> promotion.shelf().revenue().change()))
                .number("Shelf margin change" + span, MONEY, ifKnown(StandardDiscount::marginChange))
                .number(
                        "Price elasticity",
                        DECIMAL,
                        ifKnown(promotion -> promotion.demand().own().elasticity()))
                .number(
                        "95% interval from",
                        DECIMAL, ifKnown(promotion -> promotion.demand().own().low()))
                .number(
                        "95% interval to",
                        DECIMAL, ifKnown(promotion -> promotion.demand().own().high()))
                .prose("Basis", promotion -> basisOf(promotion.demand()))
                .orNote("The data cannot tell what a promotion does here. " + whyNone(review));
    }

    /** The model gives a figure even where the data cannot tell, and the report does not show that one either. */
    private static ToDoubleFunction<Promotion> ifKnown(ToDoubleFunction<Promotion> figure) {
        return promotion -> PriceSupport.isClear(promotion.demand()) ? figure.applyAsDouble(promotion) : Double.NaN;
    }

    private static String basisOf(ProductDemand demand) {
        return (PriceSupport.isClear(demand) ? "The data shows the effect: " : "The data cannot tell, because ")
                + PriceSupport.reason(demand) + ".";
    }

    private static String whyNone(ShopReview review) {
        RunSummary summary = review.result().summary().orElseThrow();
        if (!summary.hasStep("elasticities")) {
            return "The analysis left out the step elasticities.";
        }
        return review.discount().isPresent()
                ? "None of these products has enough sales with a price."
                : "That needs receipts with dates and prices.";
    }
}
