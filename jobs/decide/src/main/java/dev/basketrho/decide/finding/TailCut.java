package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.delist.CustomersAtRisk;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShelfReview;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A shelf whose review cuts many products at hardly any cost. What their places could sell is at stake. Each place is valued at
 * the sales of the median product that stays, and the cut's loss is taken off.
 *
 * @param sold what the cut products sell, in the scale's measure and period
 * @param lost the part of that which the shop would lose
 * @param median what the median product that stays sells, in the same way
 * @param shareOfShelf the cut products' share of the shelf's sales
 * @param atRisk empty if the shelf's customers are not known
 */
@Internal
public record TailCut(
        ShelfReview shelf,
        double sold,
        double lost,
        double median,
        double shareOfShelf,
        Optional<CustomersAtRisk> atRisk,
        Worth worth) {
    private static final int LEAST_CUTS = 3;

    /** The cut products' share of the sales is at most this part of their share of the range. */
    private static final double MOST_SALES = 0.1;

    /** At most this share of the shelf's customers may be left with none of their products. */
    private static final double MOST_AT_RISK = 0.02;

    /** At most this share of the cut products may be a charge, or stand for many products, as "other" does. */
    private static final double MOST_VAGUE = 0.25;

    static Optional<TailCut> of(ShelfReview shelf, Subjects shop) {
        Scale scale = shop.scale();
        Delisting cuts = shelf.cuts();
        Set<String> cut = cuts.cuts().stream().map(each -> each.product().id()).collect(Collectors.toSet());
        double[] staying = shelf.products().stream()
                .filter(product -> !cut.contains(product.id()))
                .mapToDouble(scale::salesOf)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<RangeProduct> products =
                cuts.cuts().stream().map(Delisting.Cut::product).toList();
        if (cut.size() < LEAST_CUTS
                || staying.length == 0
                || products.stream()
                                .filter(product -> !shop.isDefinite(product.product()))
                                .count()
                        > MOST_VAGUE * cut.size()
                || products.stream().anyMatch(product -> Double.isNaN(scale.perUnit(product)))) {
            return Optional.empty();
        }
        double sold = scale.salesOf(products.stream());
        double share = sold / scale.salesOf(shelf.products().stream());
        double lost = -cuts.total(List.of(), scale::perUnit).change();
        double median = (staying[(staying.length - 1) / 2] + staying[staying.length / 2]) / 2;
        if (share > MOST_SALES * cut.size() / shelf.products().size()) {
            return Optional.empty();
        }
        Optional<CustomersAtRisk> atRisk = CustomersAtRisk.of(
                        cuts, shop.review().range())
                .stream()
                .filter(customers -> customers.shelf().equals(shelf.shelf()))
                .findFirst();
        return atRisk.filter(each -> each.customers() - each.oneTime() > MOST_AT_RISK * each.ofShelf())
                        .isPresent()
                ? Optional.empty()
                : Optional.of(new TailCut(
                        shelf,
                        sold / scale.periods(),
                        lost / scale.periods(),
                        median / scale.periods(),
                        share,
                        atRisk,
                        scale.ofRecorded(cut.size() * median - lost, Worth.Meaning.AT_STAKE)));
    }
}
