package dev.basketrho.decide.finding;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A product that seems to be on the wrong shelf. Its sales are at stake.
 *
 * @param nearest the most similar product, whose shelf it fits
 * @param entry that product among the most similar when shelves are ignored
 * @param alikeThere how many of its {@link #COMPARED} most similar products are on that shelf
 */
@Internal
public record Misplaced(
        ResultProduct product, ResultProduct nearest, Recommendation entry, int alikeThere, Worth worth) {
    public static final int COMPARED = 10;

    private static final int LEAST_BASKETS = 20;

    /** Of a product's ten most alike, none is on its shelf, and this many are on one other, or all that it has. */
    private static final int OF_TEN = 8;

    /** On a smaller shelf, having no neighbour at home says little. */
    private static final int LEAST_SHELF = 5;

    /** Returns those that fit another category first, and then the clearest. */
    static List<Misplaced> in(Subjects shop) {
        List<ResultProduct> analysed = shop.result().products(ANALYSED);
        Map<Shelf, Long> sizes =
                analysed.stream().collect(Collectors.groupingBy(ResultProduct::shelf, Collectors.counting()));
        return analysed.stream()
                .filter(product -> product.baskets() >= LEAST_BASKETS
                        && !product.shelf().key().isEmpty()
                        && sizes.getOrDefault(product.shelf(), 0L) >= LEAST_SHELF)
                .flatMap(product -> of(product, sizes, shop).stream())
                // It may be among its shelf's cuts, which then carry a warning.
                .filter(found -> shop.mayName(found.product) && found.agreesWithCard(shop))
                .sorted(Comparator.comparing((Misplaced found) -> !found.crossesCategories())
                        .thenComparingDouble(found -> -found.alikeThere * found.entry.score()))
                .toList();
    }

    private static Optional<Misplaced> of(ResultProduct product, Map<Shelf, Long> sizes, Subjects shop) {
        Result result = shop.result();
        List<Recommendation> alike = result.recommendationsOf(product.id()).similarIgnoringShelves().stream()
                .limit(COMPARED)
                .toList();
        List<Shelf> shelves =
                alike.stream().map(entry -> result.product(entry.id()).shelf()).toList();
        if (alike.isEmpty() || shelves.contains(product.shelf())) {
            return Optional.empty();
        }
        Recommendation first = alike.get(0);
        Shelf there = shelves.get(0);
        int alikeThere = (int) shelves.stream().filter(there::equals).count();
        // A shared word alone misleads, and so do similar baskets alone.
        boolean fits = there.isApartFrom(product.shelf())
                && alikeThere >= Math.min(OF_TEN, Math.max(LEAST_SHELF, sizes.getOrDefault(there, 0L)))
                && first.basis().equals(Basis.BEHAVIOUR.with(Basis.NAME))
                && first.score() >= Recommendation.HIGH_SIMILARITY;
        return fits
                ? Optional.of(new Misplaced(
                        product,
                        result.product(first.id()),
                        first,
                        alikeThere,
                        shop.scale().ofRecorded(shop.scale().salesOf(shop.inRange(product)), Worth.Meaning.AT_STAKE)))
                : Optional.empty();
    }

    /** The card's lists favour the product's own shelf. Even so, they must show no substitute there, and lead to the other shelf. */
    private boolean agreesWithCard(Subjects shop) {
        Result result = shop.result();
        return shop.substitutesOf(product).stream()
                        .limit(CardLimits.ENTRIES)
                        .noneMatch(each -> result.product(each.id()).shelf().equals(product.shelf()))
                && result.recommendationsOf(product.id()).similar().stream()
                        .limit(CardLimits.ENTRIES)
                        .anyMatch(each -> result.product(each.id()).shelf().equals(nearest.shelf()));
    }

    public boolean crossesCategories() {
        return !product.shelf().category().equals(nearest.shelf().category());
    }
}
