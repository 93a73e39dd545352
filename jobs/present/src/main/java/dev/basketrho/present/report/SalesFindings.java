package dev.basketrho.present.report;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The finding on what to sell together. */
record SalesFindings(Result result, RunSummary summary, Study study, Households households) {
    private static final int LEAST_SHARED = 20;
    private static final double LEAST_LIFT = 3;
    private static final int REPEAT_ORDER_CATEGORIES = 3;

    /** {@code rarer} is the one in fewer baskets. */
    private record Bundle(ResultProduct rarer, ResultProduct other, int shared, double lift, Buyers buyers) {}

    Finding bundles() {
        List<ResultProduct> analysed = result.products(ANALYSED);
        boolean hasCategories = analysed.stream()
                        .map(ResultProduct::category)
                        .filter(Shelf::isShelf)
                        .distinct()
                        .count()
                > 1;
        Set<ProductPair> reported = new HashSet<>();
        List<Finding.Case> cases = analysed.stream()
                .filter(result::isOffered)
                .flatMap(product -> result.recommendationsOf(product.id()).complements().stream()
                        .limit(ProductRange.COMPLEMENTS_COUNTED)
                        .filter(entry -> entry.sharedBaskets() >= LEAST_SHARED)
                        .map(entry -> bundle(product, entry)))
                .filter(bundle -> bundle.lift >= LEAST_LIFT
                        && (!hasCategories || crossesCategories(bundle))
                        && !areAlike(bundle)
                        && isWidespread(bundle))
                .sorted(Comparator.comparingDouble(bundle -> -strengthOf(bundle)))
                .filter(bundle -> reported.add(ProductPair.of(bundle.rarer.id(), bundle.other.id())))
                .map(this::describe)
                .toList();
        return new Finding(
                AnalysisFile.BUNDLES,
                hasCategories ? "Bundles across categories" : "Bundles",
                "Shoppers buy these products together at least three times as often as chance would explain. Show them side by side, or offer them as a set. A pair can also come from a service charge"
                        + (households.canJudgePairs() ? "" : ", from one regular customer,")
                        + " or from a change that is listed under What has changed.",
                "product_id,name,category,baskets,with_id,with_name,with_category,with_baskets,baskets_both,lift,households,top_household_share",
                cases);
    }

    private Bundle bundle(ResultProduct product, Recommendation entry) {
        ResultProduct other = result.product(entry.id());
        double byCounts = (double) product.baskets() * (double) other.baskets() / (double) summary.baskets();
        // Large baskets lift every pair, so chance is also reckoned from their sizes, and the higher counts.
        double lift = entry.sharedBaskets() / Math.max(byCounts, study.sharedByChance(product.id(), other.id()));
        Buyers buyers = result.range().buyersOf(product.id(), other.id());
        return product.baskets() <= other.baskets()
                ? new Bundle(product, other, entry.sharedBaskets(), lift, buyers)
                : new Bundle(other, product, entry.sharedBaskets(), lift, buyers);
    }

    private boolean isWidespread(Bundle bundle) {
        return households.canJudgePairs()
                ? households.areSeveral(bundle.buyers, bundle.shared)
                : !Households.isHabit(bundle.buyers) && !looksLikeRepeatOrder(bundle);
    }

    /** Returns the part of both products' households, or else of their baskets, that they share beyond chance. */
    private double strengthOf(Bundle bundle) {
        ToDoubleFunction<ResultProduct> size = product -> households.canJudgePairs()
                ? result.range().salesOf(product.id()).buyers().households()
                : (double) product.baskets();
        double shared = households.canJudgePairs() ? bundle.buyers.households() : bundle.shared;
        return shared
                * (1 - 1 / bundle.lift)
                / Math.sqrt(size.applyAsDouble(bundle.rarer) * size.applyAsDouble(bundle.other));
    }

    private static boolean crossesCategories(Bundle bundle) {
        return Shelf.isShelf(bundle.rarer.category())
                && Shelf.isShelf(bundle.other.category())
                && !bundle.rarer.category().equals(bundle.other.category());
    }

    /** One customer's repeat order ties a product about as tightly to products from many categories, which a real need does not. */
    private boolean looksLikeRepeatOrder(Bundle bundle) {
        return Stream.of(bundle.rarer, bundle.other)
                .anyMatch(product -> result.recommendationsOf(product.id()).complements().stream()
                                .filter(entry -> entry.sharedBaskets() >= bundle.shared / 3
                                        && bundle(product, entry).lift >= Math.max(LEAST_LIFT, bundle.lift / 3))
                                .map(entry -> result.product(entry.id()).category())
                                .filter(category -> !category.equals(product.category()))
                                .distinct()
                                .count()
                        >= REPEAT_ORDER_CATEGORIES);
    }

    /** Two flavours that the catalog has put in different places are no bundle. */
    private boolean areAlike(Bundle bundle) {
        return result.recommendationsOf(bundle.rarer.id()).similarIgnoringShelves().stream()
                .anyMatch(entry ->
                        entry.id().equals(bundle.other.id()) && entry.score() >= Recommendation.HIGH_SIMILARITY);
    }

    private Finding.Case describe(Bundle bundle) {
        Buyers buyers = bundle.buyers;
        boolean hasBuyers = buyers.baskets() > 0;
        return new Finding.Case(
                Html.of("%s with %s", Html.link(bundle.rarer), Html.link(bundle.other)),
                String.format(
                        Locale.ROOT,
                        "%s in %s, which is %s of the baskets with the first product, and %.0f times as often as chance would explain.",
                        households.canJudgePairs()
                                ? "Bought together by " + (buyers.baskets() < bundle.shared ? "at least " : "")
                                        + NumberText.count(buyers.households(), "household") + ","
                                : "Together",
                        NumberText.count(bundle.shared, "basket"),
                        NumberText.percent((double) bundle.shared / (double) bundle.rarer.baskets()),
                        bundle.lift),
                List.of(
                        bundle.rarer.id(),
                        bundle.rarer.name(),
                        bundle.rarer.category(),
                        bundle.rarer.baskets(),
                        bundle.other.id(),
                        bundle.other.name(),
                        bundle.other.category(),
                        bundle.other.baskets(),
                        bundle.shared,
                        NumberText.round(bundle.lift),
                        hasBuyers ? buyers.households() : "",
                        hasBuyers ? NumberText.round((double) buyers.mostByOne() / (double) buyers.baskets()) : ""));
    }
}
