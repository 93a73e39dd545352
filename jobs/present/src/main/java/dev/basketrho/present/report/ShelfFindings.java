package dev.basketrho.present.report;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The findings on where products stand. They need a catalog with shelves. */
record ShelfFindings(Result result) {
    private static final int LEAST_BASKETS = 20;

    /** Of a product's ten most alike, none is on its shelf, and this many are on one other, or all that it has. */
    private static final int OF_TEN = 8;

    private static final int COMPARED = 10;

    /** On a smaller shelf, having no neighbour at home says little. */
    private static final int LEAST_SHELF = 5;

    private record Move(
            ResultProduct product, List<ResultProduct> neighbours, Recommendation nearest, boolean acrossCategories) {}

    private static String shelfOf(ResultProduct product) {
        String label = product.description().shelf();
        return label.isEmpty() ? "no shelf" : label;
    }

    Finding wrongShelf() {
        List<ResultProduct> analysed = result.products(ANALYSED);
        Map<Shelf, Long> sizes =
                analysed.stream().collect(Collectors.groupingBy(ResultProduct::shelf, Collectors.counting()));
        List<Finding.Case> cases = analysed.stream()
                .filter(product -> result.isOffered(product)
                        && product.baskets() >= LEAST_BASKETS
                        && !product.shelf().key().isEmpty()
                        && sizes.getOrDefault(product.shelf(), 0L) >= LEAST_SHELF)
                .flatMap(product -> moveOf(product, sizes).stream())
                .sorted(Comparator.comparing((Move move) -> !move.acrossCategories)
                        .thenComparingDouble(move -> -move.neighbours.size() * move.nearest.score()))
                .map(ShelfFindings::describe)
                .toList();
        return new Finding(
                AnalysisFile.WRONG_SHELF,
                "Products that seem to be on the wrong shelf",
                "A product's shelf is its subcategory, or its category if it has none. For each product here, the most similar products are on one other shelf, and none is on its own shelf. Check the catalog, or list the product in both places.",
                "product_id,name,baskets,shelf,suggested_shelf,of_ten_most_alike,most_alike_id,most_alike_name,basis",
                cases);
    }

    private Optional<Move> moveOf(ResultProduct product, Map<Shelf, Long> sizes) {
        List<Recommendation> nearest = result.recommendationsOf(product.id()).similarIgnoringShelves().stream()
                .limit(COMPARED)
                .toList();
        Map<Shelf, List<Recommendation>> byShelf = nearest.stream()
                .collect(Collectors.groupingBy(
                        entry -> result.product(entry.id()).shelf()));
        if (byShelf.containsKey(product.shelf())) {
            return Optional.empty();
        }
        // A shared word alone misleads, and so do similar baskets alone.
        return byShelf.entrySet().stream()
                .filter(there -> there.getKey().isApartFrom(product.shelf())
                        && there.getValue().contains(nearest.get(0))
                        && there.getValue().size()
                                >= Math.min(OF_TEN, Math.max(LEAST_SHELF, sizes.getOrDefault(there.getKey(), 0L)))
                        && there.getValue().get(0).basis().equals(Basis.BEHAVIOUR.with(Basis.NAME))
                        && there.getValue().get(0).score() >= Recommendation.HIGH_SIMILARITY)
                .map(there -> new Move(
                        product,
                        there.getValue().stream()
                                .map(entry -> result.product(entry.id()))
                                .toList(),
                        there.getValue().get(0),
                        !there.getKey().category().equals(product.shelf().category())))
                .findFirst();
    }

    private static Finding.Case describe(Move move) {
        ResultProduct nearest = move.neighbours.get(0);
        return new Finding.Case(
                Html.of(
                        "%s is under <i>%s</i>, and fits <i>%s</i>",
                        Html.link(move.product), shelfOf(move.product), shelfOf(nearest)),
                move.neighbours.size() + " of the 10 most similar products are on that shelf, such as "
                        + nearest.title() + ".",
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

    Finding rivalsOnOtherShelves() {
        List<Finding.Case> cases = new ArrayList<>();
        Set<ProductPair> reported = new HashSet<>();
        for (ResultProduct product : result.offeredBySales()) {
            result.recommendationsOf(product.id()).substitutes().stream()
                    .limit(3)
                    // Without a similar name, only clear avoidance gets a product of another shelf listed.
                    .filter(entry -> (entry.isConfident() || !entry.basis().includes(Basis.NAME))
                            && product.shelf()
                                    .isApartFrom(result.product(entry.id()).shelf()))
                    .findFirst()
                    .filter(entry -> reported.add(ProductPair.of(product.id(), entry.id())))
                    .ifPresent(entry -> cases.add(rival(product, entry)));
        }
        return new Finding(
                AnalysisFile.OTHER_SHELF_SUBSTITUTES,
                "Substitutes on different shelves",
                "These products compete for the same purchase, although the catalog puts them in different categories or subcategories. Price, promote and stock them with each other in mind.",
                "product_id,name,shelf,substitute_id,substitute_name,substitute_shelf,score,basis",
                cases);
    }

    private Finding.Case rival(ResultProduct product, Recommendation entry) {
        ResultProduct other = result.product(entry.id());
        return new Finding.Case(
                Html.of(
                        "%s (<i>%s</i>) and %s (<i>%s</i>)",
                        Html.link(product), shelfOf(product), Html.link(other), shelfOf(other)),
                "Sold in " + NumberText.count(product.baskets()) + " and " + NumberText.count(other.baskets(), "basket")
                        + (entry.sharedBaskets() == Recommendation.UNKNOWN
                                ? ""
                                : ", " + NumberText.count(entry.sharedBaskets()) + " of them shared")
                        + ". Evidence: " + entry.basis().inWords(FeedKind.SUBSTITUTE) + ".",
                List.of(
                        product.id(),
                        product.name(),
                        shelfOf(product),
                        other.id(),
                        other.name(),
                        shelfOf(other),
                        NumberText.round(entry.score()),
                        entry.basis().title()));
    }
}
