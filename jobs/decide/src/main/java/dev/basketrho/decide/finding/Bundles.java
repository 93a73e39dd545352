package dev.basketrho.decide.finding;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds the pairs of products that many shoppers buy together, far more often than chance explains. */
final class Bundles {
    private static final int LEAST_SHARED = 20;
    private static final double LEAST_LIFT = 3;
    private static final int REPEAT_ORDER_CATEGORIES = 3;

    private final Subjects shop;
    private final Result result;

    Bundles(Subjects shop) {
        this.shop = shop;
        result = shop.result();
    }

    boolean hasCategories() {
        return result.products(ANALYSED).stream()
                        .map(ResultProduct::category)
                        .filter(Shelf::isShelf)
                        .distinct()
                        .count()
                > 1;
    }

    /** Returns each pair once, with the strongest first. */
    List<Bundle> all() {
        Set<ProductPair> reported = new HashSet<>();
        return result.products(ANALYSED).stream()
                .flatMap(product -> result.recommendationsOf(product.id()).complements().stream()
                        .limit(ProductRange.COMPLEMENTS_COUNTED)
                        .filter(entry -> entry.sharedBaskets() >= LEAST_SHARED)
                        .map(entry -> bundle(product, entry)))
                .filter(bundle -> bundle.lift() >= LEAST_LIFT
                        && shop.mayRelyOn(bundle.rarer())
                        && shop.mayRelyOn(bundle.other())
                        && !shop.areSubstitutes(bundle.rarer(), bundle.other())
                        && isWidespread(bundle))
                .sorted(Comparator.comparingDouble(bundle -> -strengthOf(bundle)))
                .filter(bundle -> reported.add(
                        ProductPair.of(bundle.rarer().id(), bundle.other().id())))
                .toList();
    }

    private Bundle bundle(ResultProduct product, Recommendation entry) {
        ResultProduct other = result.product(entry.id());
        boolean isRarer = product.baskets() <= other.baskets();
        int shared = entry.sharedBaskets();
        double byCounts = (double) product.baskets()
                * (double) other.baskets()
                / (double) shop.summary().baskets();
        double bySizes = result.study()
                .map(study -> study.sharedByChance(product.id(), other.id()))
                .orElse(0.0);
        double beyondChance = shared - Math.max(byCounts, bySizes);
        return new Bundle(
                isRarer ? product : other,
                isRarer ? other : product,
                shared,
                byCounts,
                bySizes,
                result.range().buyersOf(product.id(), other.id()),
                shop.scale()
                        .ofRecorded(beyondChance * (perBasket(product) + perBasket(other)), Worth.Meaning.AT_STAKE));
    }

    /** The baskets may cover a longer time than the sales, so this is the part of the sales that one basket stands for. */
    private double perBasket(ResultProduct product) {
        return shop.scale().salesOf(shop.inRange(product)) / (double) product.baskets();
    }

    private boolean isWidespread(Bundle bundle) {
        return shop.knowsHouseholds()
                ? shop.households().areSeveral(bundle.buyers(), bundle.shared())
                : !Households.isHabit(bundle.buyers()) && !looksLikeRepeatOrder(bundle);
    }

    /** Returns the part of both products' households, or else of their baskets, that they share beyond chance. */
    private double strengthOf(Bundle bundle) {
        ToDoubleFunction<ResultProduct> size = product -> shop.knowsHouseholds()
                ? result.range().salesOf(product.id()).buyers().households()
                : (double) product.baskets();
        double shared = shop.knowsHouseholds() ? bundle.buyers().households() : bundle.shared();
        return shared
                * (1 - 1 / bundle.lift())
                / Math.sqrt(size.applyAsDouble(bundle.rarer()) * size.applyAsDouble(bundle.other()));
    }

    /** One customer's repeat order ties a product about as tightly to products from many categories, which a real need does not. */
    private boolean looksLikeRepeatOrder(Bundle bundle) {
        return Stream.of(bundle.rarer(), bundle.other())
                .anyMatch(product -> result.recommendationsOf(product.id()).complements().stream()
                                .filter(entry -> entry.sharedBaskets() >= bundle.shared() / 3
                                        && bundle(product, entry).lift() >= Math.max(LEAST_LIFT, bundle.lift() / 3))
                                .map(entry -> result.product(entry.id()).category())
                                .filter(category -> !category.equals(product.category()))
                                .distinct()
                                .count()
                        >= REPEAT_ORDER_CATEGORIES);
    }

    /** Whether the two are variants of one product, such as two flavours. */
    boolean areAlike(Bundle bundle) {
        return result.recommendationsOf(bundle.rarer().id()).similarIgnoringShelves().stream()
                .anyMatch(entry ->
                        entry.id().equals(bundle.other().id()) && entry.score() >= Recommendation.HIGH_SIMILARITY);
    }
}
