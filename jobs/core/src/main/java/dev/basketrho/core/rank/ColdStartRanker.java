package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.selection.CandidateFinder;
import dev.basketrho.core.rank.selection.ListBuilder;
import dev.basketrho.core.rank.selection.LocalEase;
import dev.basketrho.core.rank.similarity.HybridSimilarity;
import dev.basketrho.core.rank.similarity.RowComparer;
import dev.basketrho.core.rank.similarity.SimilarityRow;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Gives fallback lists to a product that a finished result does not cover, by the rules that the {@link Ranker} applies
 * to rare products. Build one for each result. It is thread-safe, and a call makes one pass over the known products.
 *
 * <p>It has no pair counts. So it blends the published complements of the closest matches, where the ranker blends
 * their raw scores.
 */
@Internal
public final class ColdStartRanker {
    /** An eligible product of the result. Its baskets are 0 if they are unknown. */
    public record KnownProduct(RankableProduct product, List<Recommendation> complements) {
        String id() {
            return product.id();
        }
    }

    private static final int MAX_NARROWED_LENGTH = 100;

    /** The cosine of two names that share most of their words. Sharing only a common word, such as "large", gives less. */
    private static final double MIN_SUBSTITUTE_NAME = 0.5;

    private final List<KnownProduct> known;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final HybridSimilarity similarity;

    public ColdStartRanker(Collection<KnownProduct> eligible) {
        known = eligible.stream().sorted(Comparator.comparing(KnownProduct::id)).toList();
        known.forEach(product -> numbers.put(product.id(), numbers.size()));
        List<RankableProduct> products =
                known.stream().map(KnownProduct::product).toList();
        similarity = new HybridSimilarity(PrunedMatrix.withoutPairs(new Assortment(products, List.of(), 0)));
    }

    private ListBuilder lists(Predicate<String> mayBeComplement, int length) {
        return new ListBuilder(
                CandidateFinder.withoutEmbeddings(similarity),
                product -> scores(product, mayBeComplement),
                length,
                false);
    }

    private LocalEase.Scores scores(int product, Predicate<String> admitted) {
        List<Recommendation> ranked = known.get(product).complements.stream()
                .filter(entry -> numbers.containsKey(entry.id()) && admitted.test(entry.id()))
                .toList();
        int[] others =
                ranked.stream().map(Recommendation::id).mapToInt(numbers::get).toArray();
        double[] scores = ranked.stream().mapToDouble(Recommendation::score).toArray();
        return new LocalEase.Scores(product, others, scores);
    }

    /** Returns lists of up to ten entries, which are empty if no known product has a similar name or shelf. */
    public ProductRecommendations rank(RankableProduct product) {
        return lists(other -> true, ListBuilder.MAX_FALLBACK_LENGTH)
                .buildForRare(product, new RowComparer(similarity))
                .lists()
                .without(Set.of(product.id()));
    }

    /**
     * Returns one list of up to 100 entries, in which only the admitted products compete. The product may be a known one. It is
     * then ranked like a rare product, and is not its own closest match. Its substitutes must have much the same name, because the
     * best matches have usually been ruled out, and the rest of its shelf would otherwise take their place.
     */
    public List<Recommendation> rankAmong(Predicate<String> admitted, RankableProduct product, FeedKind kind) {
        String id = product.id();
        SimilarityRow row = new RowComparer(similarity).compareRare(product);
        // Complements are borrowed from the closest matches, which need not be admitted themselves.
        boolean listsMatches = kind != FeedKind.COMPLEMENT;
        int own = numbers.getOrDefault(id, -1);
        for (int other = 0; other < known.size(); other++) {
            boolean isMatch = row.name()[other] > 0 || row.shelf()[other] > 0;
            if (other == own
                    || (kind == FeedKind.SUBSTITUTE && !isSameKindByName(row, other))
                    || (listsMatches
                            && isMatch
                            && !admitted.test(known.get(other).id()))) {
                row.name()[other] = 0;
                row.shelf()[other] = 0;
            }
        }
        return lists(other -> !listsMatches && !other.equals(id) && admitted.test(other), MAX_NARROWED_LENGTH)
                .build(row)
                .lists()
                .get(kind);
    }

    private static boolean isSameKindByName(SimilarityRow row, int other) {
        return row.name()[other] >= MIN_SUBSTITUTE_NAME && row.candidate(other).namesMayBeOneKind();
    }
}
