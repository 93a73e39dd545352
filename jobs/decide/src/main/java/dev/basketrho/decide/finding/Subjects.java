package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductNames;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A shop's review, with the rules that all kinds of finding share on which products they may be about. */
@Internal
public final class Subjects {

    /** Something that costs less than this share of the median product is probably a charge, as for a bag or for slicing. */
    private static final double PRICE_OF_CHARGE = 0.1;

    private final ShopReview review;
    private final Scale scale;
    private final Households households;
    private final Set<String> cut;
    private final double medianPrice;

    Subjects(ShopReview review) {
        this(review, List.of());
    }

    private Subjects(ShopReview review, List<String> delisted) {
        this.review = review;
        scale = Scale.of(review.range(), review.discount());
        households = new Households(
                review.result().range(), review.result().summary().orElseThrow().shareWithHousehold());
        cut = Stream.concat(
                        delisted.stream(),
                        review.shelves().stream()
                                .flatMap(shelf -> shelf.cuts().cuts().stream())
                                .map(each -> each.product().id()))
                .collect(Collectors.toSet());
        double[] prices = review.result().offeredBySales().stream()
                .mapToDouble(product -> review.range().product(product.id()).price())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        medianPrice = prices.length == 0 ? Double.NaN : prices[prices.length / 2];
    }

    /** Returns the same, but findings may not rely on these further products either. */
    Subjects withDelisted(List<String> ids) {
        return new Subjects(review, ids);
    }

    public ShopReview review() {
        return review;
    }

    public Result result() {
        return review.result();
    }

    public RunSummary summary() {
        return result().summary().orElseThrow();
    }

    public Scale scale() {
        return scale;
    }

    /** Whether enough baskets have a known household to judge and describe pairs by their households. */
    public boolean knowsHouseholds() {
        return households.canJudgePairs();
    }

    Households households() {
        return households;
    }

    RangeProduct inRange(ResultProduct product) {
        return review.range().product(product.id());
    }

    List<Recommendation> substitutesOf(ResultProduct product) {
        return result().recommendationsOf(product.id()).substitutes();
    }

    /** Whether either product lists the other as a substitute. */
    boolean areSubstitutes(ResultProduct one, ResultProduct other) {
        return lists(substitutesOf(one), other) || lists(substitutesOf(other), one);
    }

    /** Whether either product's card shows the other on a list of this kind. */
    boolean eitherShows(FeedKind kind, ResultProduct one, ResultProduct other) {
        return lists(onCardOf(one, kind), other) || lists(onCardOf(other, kind), one);
    }

    private List<Recommendation> onCardOf(ResultProduct product, FeedKind kind) {
        return result().recommendationsOf(product.id())
                .first(CardLimits.ENTRIES)
                .get(kind);
    }

    private static boolean lists(List<Recommendation> list, ResultProduct product) {
        return list.stream().anyMatch(entry -> entry.id().equals(product.id()));
    }

    /** Whether any finding may be about a product. */
    boolean mayName(ResultProduct product) {
        String name = product.description().nameOr(product.id());
        return result().isOffered(product)
                && !households.isOneHouseholdsHabit(product)
                && !ProductNames.isNoProduct(name);
    }

    /** Whether a finding may rely on a product's staying in the range, which it may not if the shelf's review cuts it. */
    boolean mayRelyOn(ResultProduct product) {
        return mayName(product) && !cut.contains(product.id());
    }

    /**
     * Whether a ranked finding may be about these products. Each must be one definite product, and one must sell all year, because
     * two seasonal products may meet merely by sharing a season.
     */
    public boolean mayRank(List<ResultProduct> products) {
        return products.stream().allMatch(product -> inRange(product).isInRange() && isDefinite(product))
                && products.stream()
                        .anyMatch(product -> !inRange(product).sales().isSeasonal());
    }

    /** Whether a product is neither a charge nor a catch-all for many products. */
    boolean isDefinite(ResultProduct product) {
        String name = product.description().nameOr(product.id());
        boolean isCharge = inRange(product).price() < PRICE_OF_CHARGE * medianPrice || ProductNames.isNoProduct(name);
        return !isCharge && !ProductNames.isCatchAll(name);
    }
}
