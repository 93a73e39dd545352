package dev.basketrho.batch.report;

import dev.basketrho.batch.Results;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.Recommendation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The findings on where products stand. They need a catalog with shelves. */
record ShelfAdvice(Results results) {
    private static final int LEAST_BASKETS = 20;

    /** Of a product's ten most alike, none is on its shelf, and this many are on one other, or all that it has. */
    private static final int OF_TEN = 8;

    private static final int COMPARED = 10;

    /** On a smaller shelf, having no neighbour at home says little. */
    private static final int LEAST_SHELF = 5;

    private record Move(
            ProductFacts product, List<ProductFacts> neighbours, Recommendation nearest, boolean acrossCategories) {}

    static Shelf spotOf(ProductFacts product) {
        return Shelf.of(product.toItem(true).description());
    }

    static String shelfOf(ProductFacts product) {
        String label = product.subcategory().isEmpty() ? product.category() : product.subcategory();
        return label.isEmpty() ? "no shelf" : label;
    }

    Advice wrongShelf() {
        Map<Shelf, Long> sizes =
                results.products().stream().collect(Collectors.groupingBy(ShelfAdvice::spotOf, Collectors.counting()));
        List<Advice.Case> cases = results.products().stream()
                .filter(product -> product.baskets() >= LEAST_BASKETS
                        && !spotOf(product).key().isEmpty()
                        && sizes.getOrDefault(spotOf(product), 0L) >= LEAST_SHELF)
                .flatMap(product -> moveOf(product, sizes).stream())
                .sorted(Comparator.comparing((Move move) -> !move.acrossCategories)
                        .thenComparingDouble(move -> -move.neighbours.size() * move.nearest.score()))
                .map(ShelfAdvice::describe)
                .toList();
        return new Advice(
                "wrong-shelf",
                "Products that seem to be on the wrong shelf",
                "Shelves aside, the products most like these stand on one other shelf, and none on their own. Check the catalog, or list them in both places.",
                List.of(
                        "product_id",
                        "name",
                        "baskets",
                        "shelf",
                        "suggested_shelf",
                        "of_ten_most_alike",
                        "most_alike_id",
                        "most_alike_name",
                        "basis"),
                cases);
    }

    private Optional<Move> moveOf(ProductFacts product, Map<Shelf, Long> sizes) {
        List<Recommendation> nearest = results.pairs().offersOf(product.id()).similarIgnoringShelves().stream()
                .limit(COMPARED)
                .toList();
        Map<Shelf, List<Recommendation>> bySpot = nearest.stream()
                .collect(Collectors.groupingBy(offer -> spotOf(results.scope().product(offer.id()))));
        if (bySpot.containsKey(spotOf(product))) {
            return Optional.empty();
        }
        // A shared word alone misleads, and so do similar baskets alone.
        return bySpot.entrySet().stream()
                .filter(there -> there.getKey().isApartFrom(spotOf(product))
                        && there.getValue().contains(nearest.get(0))
                        && there.getValue().size()
                                >= Math.min(OF_TEN, Math.max(LEAST_SHELF, sizes.getOrDefault(there.getKey(), 0L)))
                        && there.getValue().get(0).basis() == Basis.BEHAVIOUR_NAME
                        && there.getValue().get(0).score() >= Recommendation.HIGH_SIMILARITY)
                .map(there -> new Move(
                        product,
                        there.getValue().stream()
                                .map(offer -> results.scope().product(offer.id()))
                                .toList(),
                        there.getValue().get(0),
                        !there.getKey().category().equals(spotOf(product).category())))
                .findFirst();
    }

    private static Advice.Case describe(Move move) {
        ProductFacts nearest = move.neighbours.get(0);
        return new Advice.Case(
                Html.of(
                        "%s is under <i>%s</i>, and fits <i>%s</i>",
                        Advice.link(move.product), shelfOf(move.product), shelfOf(nearest)),
                move.neighbours.size() + " of the 10 most like it are there, such as " + nearest.title() + ".",
                List.of(
                        move.product.id(),
                        move.product.name(),
                        move.product.baskets(),
                        shelfOf(move.product),
                        shelfOf(nearest),
                        move.neighbours.size(),
                        nearest.id(),
                        nearest.name(),
                        move.nearest.basis().title()));
    }

    Advice rivalsOnOtherShelves() {
        List<Advice.Case> cases = new ArrayList<>();
        Set<ProductPair> told = new HashSet<>();
        for (ProductFacts product : results.products().stream()
                .sorted(ProductFacts.BEST_SELLERS_FIRST)
                .toList()) {
            results.pairs().offersOf(product.id()).substitutes().stream()
                    .limit(3)
                    .filter(offer -> offer.isConfident()
                            && spotOf(product)
                                    .isApartFrom(spotOf(results.scope().product(offer.id()))))
                    .findFirst()
                    .filter(offer -> told.add(ProductPair.of(product.id(), offer.id())))
                    .ifPresent(offer -> cases.add(rival(product, offer)));
        }
        return new Advice(
                "other-shelf-substitutes",
                "Substitutes on different shelves",
                "These compete for the same purchase although the catalog keeps them apart. Price, promote and stock them with each other in mind.",
                List.of(
                        "product_id",
                        "name",
                        "shelf",
                        "substitute_id",
                        "substitute_name",
                        "substitute_shelf",
                        "score",
                        "basis"),
                cases);
    }

    private Advice.Case rival(ProductFacts product, Recommendation offer) {
        ProductFacts other = results.scope().product(offer.id());
        return new Advice.Case(
                Html.of(
                        "%s (<i>%s</i>) and %s (<i>%s</i>)",
                        Advice.link(product), shelfOf(product), Advice.link(other), shelfOf(other)),
                "In " + Figures.count(product.baskets()) + " and " + Figures.count(other.baskets(), "basket")
                        + (offer.sharedBaskets() == Recommendation.UNKNOWN
                                ? ""
                                : ", " + Figures.count(offer.sharedBaskets()) + " of them shared")
                        + ". Evidence: " + offer.basis().inWords(FeedKind.SUBSTITUTE) + ".",
                List.of(
                        product.id(),
                        product.name(),
                        shelfOf(product),
                        other.id(),
                        other.name(),
                        shelfOf(other),
                        Figures.round(offer.score()),
                        offer.basis().title()));
    }
}
