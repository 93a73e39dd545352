package dev.basketrho.core.rho;

import dev.basketrho.core.Micros;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.feed.Feed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All the shares of a layout, joined as the jobs join them. */
final class TiledRho {
    final TileLayout layout;
    final List<RhoShare> shares = new ArrayList<>();

    TiledRho(int shareCount, Eligibility eligibility, Tuning tuning) {
        layout = new TileLayout(shareCount);
        for (int share = 0; share < shareCount; share++) {
            // Few shares have several threads each, as in one process.
            shares.add(new RhoShare(layout, share, eligibility, tuning, Math.max(1, 4 - shareCount)));
        }
    }

    void add(CountChanges changes) {
        for (int share = 0; share < shares.size(); share++) {
            shares.get(share).add(layout.neededBy(share, changes));
        }
    }

    List<RhoView> refresh() {
        return shares.stream().map(RhoShare::refresh).toList();
    }

    /** Every product's neighbours, closest first. */
    static Map<String, List<Neighbour>> allNeighbours(List<RhoView> views) {
        return merge(views.stream()
                .flatMap(view ->
                        view.products().stream().map(id -> new Neighbours(id, view.allNeighbours(id), Feed.EMPTY)))
                .filter(part -> !part.list().isEmpty())
                .toList());
    }

    static Map<String, List<Neighbour>> merge(List<Neighbours> parts) {
        Map<String, List<Neighbour>> merged = new TreeMap<>();
        parts.forEach(part ->
                merged.computeIfAbsent(part.product(), id -> new ArrayList<>()).addAll(part.list()));
        merged.values().forEach(list -> list.sort(Neighbour.CLOSEST_FIRST));
        return merged;
    }

    /** The changes that {@code weight} copies of a basket make. */
    static List<CountChanges> changesOf(Map<String, Integer> basket, long weight) {
        ProductChanges.Builder products = new ProductChanges.Builder();
        PairChanges.Builder pairs = new PairChanges.Builder();
        basket.forEach((product, quantity) -> {
            products.add(product, weight, weight * quantity * Micros.ONE, weight * (basket.size() - 1L));
            basket.keySet().stream()
                    .filter(other -> product.compareTo(other) < 0)
                    .forEach(other -> pairs.add(ProductPair.of(product, other), weight));
        });
        return List.of(products.build(), pairs.build());
    }
}
