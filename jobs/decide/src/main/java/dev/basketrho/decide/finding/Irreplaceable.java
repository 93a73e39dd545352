package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A good seller for which the shop has no substitute.
 *
 * @param nearest the most similar product, if that is on the same shelf
 * @param shareLost the share of its units that the shop would lose without it. Those sales are at stake
 */
@Internal
public record Irreplaceable(
        ResultProduct product, Optional<ResultProduct> nearest, double shareOfBaskets, double shareLost, Worth worth) {
    /** Where fewer products than one in this many have a confident substitute, having none says nothing. */
    private static final int WITH_SUBSTITUTES = 3;

    /** A good seller is among the first one in this many by baskets. */
    private static final int GOOD_SELLERS = 10;

    private static final double LOOKS_ALIKE = 1.1;

    /** From this closeness on, its buyers would more likely than not find the same kind of product. */
    static final double CLOSE_DESTINATIONS = 0.5;

    /** Returns them with the one in the most baskets first. */
    static List<Irreplaceable> in(Subjects shop) {
        Result result = shop.result();
        List<ResultProduct> bySales = result.offeredBySales();
        long withSubstitute = bySales.stream()
                .filter(product -> shop.substitutesOf(product).stream().anyMatch(Recommendation::isConfident))
                .count();
        if (WITH_SUBSTITUTES * withSubstitute < bySales.size()) {
            return List.of();
        }
        Set<String> substitutes = bySales.stream()
                .flatMap(product -> shop.substitutesOf(product).stream().limit(CardLimits.ENTRIES))
                .map(Recommendation::id)
                .collect(Collectors.toSet());
        Namesakes namesakes = new Namesakes(result);
        return bySales.stream()
                .limit(bySales.size() / GOOD_SELLERS)
                .filter(product -> shop.substitutesOf(product).isEmpty()
                        && !substitutes.contains(product.id())
                        && !product.shelf().key().isEmpty()
                        && !hasLookAlike(result.recommendationsOf(product.id()))
                        && shop.inRange(product).transfers().closeness() < CLOSE_DESTINATIONS
                        && shop.mayRelyOn(product)
                        && !namesakes.existFor(product))
                .map(product -> of(product, shop))
                .toList();
    }

    /** One that just missed being a substitute, perhaps for being on another shelf, makes the claim unsafe. */
    private static boolean hasLookAlike(ProductRecommendations own) {
        return own.similarIgnoringShelves().stream().anyMatch(entry -> entry.score() >= LOOKS_ALIKE)
                || own.similar().stream().anyMatch(entry -> entry.basis().includes(Basis.NAME.with(Basis.SHELF)));
    }

    private static Irreplaceable of(ResultProduct product, Subjects shop) {
        double lost = 1
                - shop.summary()
                        .retained()
                        .atCloseness(shop.inRange(product).transfers().closeness());
        return new Irreplaceable(
                product,
                shop.result().recommendationsOf(product.id()).similar().stream()
                        .limit(1)
                        .filter(entry -> entry.basis().includes(Basis.SHELF))
                        .findFirst()
                        .map(entry -> shop.result().product(entry.id())),
                (double) product.baskets() / (double) shop.summary().baskets(),
                lost,
                shop.scale().ofRecorded(lost * shop.scale().salesOf(shop.inRange(product)), Worth.Meaning.AT_STAKE));
    }
}
