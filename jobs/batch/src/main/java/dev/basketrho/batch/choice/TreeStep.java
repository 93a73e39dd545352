package dev.basketrho.batch.choice;

import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.batch.products.VirtualProduct;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.choice.ChoicePairs;
import dev.basketrho.core.choice.CustomerSwitches;
import dev.basketrho.core.choice.CustomerSwitches.Place;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.core.choice.ShelfProduct;
import dev.basketrho.core.choice.TreeFitter;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers each shelf's products and the evidence about them, and fits its decision tree. */
@Internal
public final class TreeStep {
    private TreeStep() {}

    public static Map<ShelfName, DecisionTree> fit(Scope scope, PairFindings pairs, ProductRange range) {
        Map<String, ProductDescription> virtuals =
                scope.virtuals().stream().collect(Collectors.toMap(VirtualProduct::id, TreeStep::withSharedAttributes));
        Map<ShelfName, List<ShelfProduct>> byShelf = Stream.concat(scope.inScope().stream(), scope.rare().stream())
                // A virtual product is in scope even if the rest of its shelf is not.
                .filter(product -> product.baskets() > 0 && scope.isInCategory(product))
                .sorted(Comparator.comparing(ProductFacts::id))
                .map(product -> {
                    ProductSales sales = range.salesOf(product.id());
                    return new ShelfProduct(
                            product.id(),
                            virtuals.getOrDefault(product.id(), product.description()),
                            sales.units(),
                            sales.price());
                })
                .collect(Collectors.groupingBy(
                        product -> ShelfName.of(product.description()), TreeMap::new, Collectors.toList()));
        List<ShelfName> names = List.copyOf(byShelf.keySet());
        List<List<ShelfProduct>> shelves = new ArrayList<>(byShelf.values());
        Map<String, Place> places = new HashMap<>();
        for (int shelf = 0; shelf < shelves.size(); shelf++) {
            for (int position = 0; position < shelves.get(shelf).size(); position++) {
                places.put(shelves.get(shelf).get(position).id(), new Place(shelf, position));
            }
        }

        // The customers' baskets have a virtual product's members.
        for (VirtualProduct virtual : scope.virtuals()) {
            Place place = places.get(virtual.id());
            if (place != null) {
                virtual.members().forEach(member -> places.put(member.id(), place));
            }
        }

        CustomerSwitches switches = new CustomerSwitches(scope.customers(), places);
        return IntStream.range(0, shelves.size())
                .parallel()
                .boxed()
                .collect(Collectors.toMap(
                        names::get,
                        shelf -> TreeFitter.fit(
                                shelves.get(shelf),
                                switches.onShelf(shelf),
                                () -> boughtAlike(shelves.get(shelf), shelf, places, pairs))));
    }

    /** Two flavours of one brand that count as one product still belong in that brand's block. */
    private static ProductDescription withSharedAttributes(VirtualProduct virtual) {
        Map<String, String> shared = new HashMap<>(virtual.members().get(0).attributes());
        virtual.members()
                .forEach(member ->
                        shared.entrySet().retainAll(member.attributes().entrySet()));
        return virtual.facts().description().withAttributes(shared);
    }

    private static ChoicePairs boughtAlike(
            List<ShelfProduct> products, int shelf, Map<String, Place> places, PairFindings pairs) {
        return ChoicePairs.ofNeighbours(products.stream()
                .map(product -> pairs.shelfNeighboursOf(product.id()).stream()
                        .map(places::get)
                        .filter(Objects::nonNull)
                        .filter(place -> place.shelf() == shelf)
                        .mapToInt(Place::position)
                        .toArray())
                .toList());
    }
}
