package dev.basketrho.stream.rho;

import dev.basketrho.avro.RelatedProduct;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.Relation;
import dev.basketrho.avro.state.ProductList;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.stream.wire.PairNews;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a product's candidates, closest first, mean for its list and for the pairs that are watched. */
record ListRules(int topK, double minChange, boolean allPairs) implements Serializable {
    List<Neighbour> top(List<Neighbour> candidates) {
        return candidates.subList(0, Math.min(topK, candidates.size()));
    }

    boolean isNews(List<Neighbour> top, ProductList sent) {
        boolean news = top.size() != sent.getRelatedIds().size();
        for (int rank = 0; !news && rank < top.size(); rank++) {
            news = !top.get(rank).id().equals(sent.getRelatedIds().get(rank))
                    || Math.abs(top.get(rank).rho() - sent.getRhos().get(rank)) > minChange;
        }
        return news;
    }

    /** Always includes news for the product itself, so that its own pairs are reviewed even when it is withdrawn. */
    List<PairNews> pairNews(String product, List<Neighbour> candidates, ProductList sent) {
        PairNews own = new PairNews(product, new ArrayList<>(), new ArrayList<>());
        List<PairNews> news = new ArrayList<>(List.of(own));
        Set<String> wasListed = new HashSet<>(sent.getRelatedIds());
        for (int rank = 0; rank < candidates.size(); rank++) {
            Neighbour other = candidates.get(rank);
            boolean listed = allPairs || rank < topK;
            if (!listed && !wasListed.contains(other.id())) {
                continue;
            }
            if (product.compareTo(other.id()) < 0) {
                (listed ? own.listed() : own.dropped()).add(other);
            } else if (!allPairs) {
                List<Neighbour> mirrored = List.of(new Neighbour(product, other.rho(), other.basketsBoth()));
                news.add(new PairNews(other.id(), listed ? mirrored : List.of(), listed ? List.of() : mirrored));
            }
        }
        return news;
    }

    static ProductList toStored(String product, List<Neighbour> top) {
        return new ProductList(
                product,
                top.stream().map(Neighbour::id).toList(),
                top.stream().map(Neighbour::rho).toList());
    }

    static RelatedProducts toRecord(Instant windowEnd, String product, List<Neighbour> top) {
        return new RelatedProducts(
                windowEnd,
                product,
                top.stream()
                        .map(other -> new RelatedProduct(other.id(), other.rho(), Relation.unclear))
                        .toList());
    }
}
