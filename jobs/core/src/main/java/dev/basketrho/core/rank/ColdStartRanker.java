package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.selection.ListBuilder;
import dev.basketrho.core.rank.selection.LocalEase;
import dev.basketrho.core.rank.similarity.HybridSimilarity;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Gives fallback lists to a product that a finished result does not cover, by the rules that the {@link Ranker} applies
 * to rare products. Build one for each result. It is thread-safe, and a call makes one pass over the known products.
 *
 * <p>It has no pair counts. So it blends the published complements of the closest matches, where the ranker blends
 * their raw scores, and it always drops substitutes that are far behind the best one.
 */
@Internal
public final class ColdStartRanker {
    /** An eligible product of the result. Its baskets only break ties, and are 0 if they are unknown. */
    public record KnownProduct(
            String id, ProductDescription description, long baskets, List<Recommendation> complements) {}

    private final ListBuilder lists;

    public ColdStartRanker(Collection<KnownProduct> eligible) {
        List<KnownProduct> known =
                eligible.stream().sorted(Comparator.comparing(KnownProduct::id)).toList();
        Map<String, Integer> numbers = new HashMap<>();
        known.forEach(product -> numbers.put(product.id, numbers.size()));
        // A co-purchase total of 0 would keep a product off every list. Its size plays no part here.
        List<RankableProduct> products = known.stream()
                .map(product -> new RankableProduct(product.id, product.description, product.baskets, 1, true))
                .toList();
        var similarity = new HybridSimilarity(PrunedMatrix.withoutPairs(new Assortment(products, List.of(), 0)));
        IntFunction<LocalEase.Scores> complements = product -> scores(product, known.get(product).complements, numbers);
        lists = new ListBuilder(similarity, null, complements, ListBuilder.MAX_FALLBACK_LENGTH);
    }

    private static LocalEase.Scores scores(int product, List<Recommendation> ranked, Map<String, Integer> numbers) {
        List<Recommendation> known =
                ranked.stream().filter(entry -> numbers.containsKey(entry.id())).toList();
        int[] others =
                known.stream().map(Recommendation::id).mapToInt(numbers::get).toArray();
        double[] scores = known.stream().mapToDouble(Recommendation::score).toArray();
        return new LocalEase.Scores(product, others, scores);
    }

    /** Returns lists of up to ten entries, which are empty if no known product has a similar name or shelf. */
    public ProductRecommendations rank(String id, ProductDescription description) {
        return lists.forRare(new RankableProduct(id, description, 0, 0, true)).without(Set.of(id));
    }
}
