package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.delist.CustomersAtRisk;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShelfReview;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A shelf whose review cuts many products at hardly any cost. What those products sell is at stake. Receipts cannot show what
 * their places would earn with other products.
 *
 * @param lost the part of the sales at stake that the shop would lose
 * @param shareOfShelf the cut products' share of the shelf's sales
 * @param atRisk empty if the shelf's customers are not known
 */
@Internal
public record TailCut(
        ShelfReview shelf, double lost, double shareOfShelf, Optional<CustomersAtRisk> atRisk, Worth worth) {
    private static final int LEAST_CUTS = 3;

    /** If the cut products sold fewer units than this on average, chance decides which of them are the weakest. */
    private static final int LEAST_UNITS = 10;

    /** The cut products' share of the sales is at most this part of their share of the range. */
    private static final double MOST_SALES = 0.1;

    /** At most this share of the shelf's customers may be left with none of their products. */
    private static final double MOST_AT_RISK = 0.02;

    /** At most this share of the cut products may be a charge, or stand for many products, as "other" does. */
    private static final double MOST_VAGUE = 0.25;

    static Optional<TailCut> of(ShelfReview shelf, Subjects shop) {
        Scale scale = shop.scale();
        Delisting cuts = shelf.cuts();
        List<RangeProduct> products =
                cuts.cuts().stream().map(Delisting.Cut::product).toList();
        double sold = scale.salesOf(products.stream());
        double ofShelf = scale.salesOf(shelf.products().stream());
        // A shelf's margin can be negative, and a share of it then says nothing.
        if (!areSafeToName(products, shop)
                || ofShelf <= 0
                || sold / ofShelf
                        > MOST_SALES * products.size() / shelf.products().size()) {
            return Optional.empty();
        }
        Optional<CustomersAtRisk> atRisk =
                CustomersAtRisk.on(Set.of(shelf.shelf()), cuts, shop.review().range()).stream()
                        .findFirst();
        if (atRisk.stream().anyMatch(each -> each.customers() - each.oneTime() > MOST_AT_RISK * each.ofShelf())) {
            return Optional.empty();
        }
        double lost = -cuts.total(List.of(), scale::perUnit).change();
        return Optional.of(new TailCut(
                shelf, lost / scale.periods(), sold / ofShelf, atRisk, scale.ofRecorded(sold, Worth.Meaning.AT_STAKE)));
    }

    /** Without the days of the sales, the weakest products may be new, seasonal or gone already. */
    private static boolean areSafeToName(List<RangeProduct> products, Subjects shop) {
        double units = products.stream().mapToDouble(RangeProduct::units).sum();
        long vague = products.stream()
                .filter(product -> !shop.isDefinite(product.product()))
                .count();
        return products.size() >= LEAST_CUTS
                && shop.scale().sales().hasHistory()
                && units >= LEAST_UNITS * products.size()
                && vague <= MOST_VAGUE * products.size()
                && products.stream()
                        .allMatch(product -> product.transfers().closeness() >= Irreplaceable.CLOSE_DESTINATIONS
                                && !Double.isNaN(shop.scale().perUnit(product)));
    }
}
