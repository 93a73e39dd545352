package dev.basketrho.api;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.ColdStartRanker;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Ranks the products of one result by name and shelf, for the requests that its stored lists cannot fill. It is thread-safe. */
final class FallbackRanking {
    private static final int MOST_LISTS_KEPT = 10_000;

    private final Result result;
    private final CatalogSnapshot catalog;
    private final ColdStartRanker ranker;
    /** A ranking compares the product with all others, so its lists are kept for the next request. */
    private final Map<String, ProductRecommendations> kept = new ConcurrentHashMap<>();

    FallbackRanking(Result result, MustMatch mustMatch) {
        this.result = result;
        Map<String, ProductDescription> descriptions = new HashMap<>();
        result.products().forEach((id, product) -> descriptions.put(id, product.description()));
        catalog = CatalogSnapshot.describing(descriptions).with(mustMatch).forRanking();
        ranker = new ColdStartRanker(result.ids().stream()
                .map(result::product)
                .filter(product -> mayOffer(result, product))
                .map(product -> new ColdStartRanker.KnownProduct(
                        rankable(product),
                        result.recommendationsOf(product.id()).complements()))
                .toList());
    }

    /** A co-purchase total of 0 would keep a product off every list. Its size plays no part here. */
    private RankableProduct rankable(ResultProduct product) {
        String id = product.id();
        // For a product that never sold, the result has the price of a catalog that may since have changed.
        double paid = product.baskets() > 0 ? result.range().salesOf(id).price() : Double.NaN;
        return new RankableProduct(
                id,
                catalog.describe(id),
                product.baskets(),
                1,
                true,
                Availability.OFFERED,
                paid > 0 ? paid : catalog.terms().priceOf(id),
                catalog.terms().valuesOf(id));
    }

    /** Whether a product may stand in an answer that does not come from a stored list. */
    static boolean mayOffer(Result result, ResultProduct product) {
        return result.listsOf(product.id()).isLearned() && result.isOffered(product);
    }

    /** Returns the lists of a product that the job has given none, such as one that is new in the catalog. */
    ProductRecommendations listsOf(String id) {
        if (kept.size() >= MOST_LISTS_KEPT) {
            kept.clear();
        }
        return kept.computeIfAbsent(id, unranked -> ranker.rank(rankable(result.product(id))));
    }

    /** Returns one of any product's fallback lists, among the admitted products. No substitute is also a complement. */
    List<Recommendation> among(Predicate<String> admitted, String id, FeedKind kind) {
        ProductRecommendations own = result.recommendationsOf(id);
        List<Recommendation> opposite =
                switch (kind) {
                    case SIMILAR -> List.of();
                    case SUBSTITUTE -> own.complements();
                    case COMPLEMENT -> own.substitutes();
                };
        Set<String> ruledOut = opposite.stream().map(Recommendation::id).collect(Collectors.toSet());
        return ranker.rankAmong(admitted.and(other -> !ruledOut.contains(other)), rankable(result.product(id)), kind);
    }
}
