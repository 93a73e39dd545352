package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One product's lists. Each is sorted by falling score, and then by id.
 *
 * @param isFallback whether the product has too few baskets, so that its lists come from its name and shelf
 * @param similarIgnoringShelves the most similar products by behaviour and name alone, which reveal a product on the
 *     wrong shelf. Only the batch analysis fills this list
 * @param availability whether the product itself may be on other products' lists
 */
@Internal
public record ProductRecommendations(
        String product,
        boolean isFallback,
        List<Recommendation> similar,
        List<Recommendation> substitutes,
        List<Recommendation> complements,
        List<Recommendation> similarIgnoringShelves,
        Availability availability)
        implements Serializable {
    /** Makes the lists of a product that is offered. */
    public ProductRecommendations(
            String product,
            boolean isFallback,
            List<Recommendation> similar,
            List<Recommendation> substitutes,
            List<Recommendation> complements,
            List<Recommendation> similarIgnoringShelves) {
        this(product, isFallback, similar, substitutes, complements, similarIgnoringShelves, Availability.OFFERED);
    }

    public static ProductRecommendations none(String product, boolean isFallback) {
        return new ProductRecommendations(product, isFallback, List.of(), List.of(), List.of(), List.of());
    }

    public List<Recommendation> get(FeedKind kind) {
        return switch (kind) {
            case SIMILAR -> similar;
            case SUBSTITUTE -> substitutes;
            case COMPLEMENT -> complements;
        };
    }

    public boolean isEmpty() {
        return similar.isEmpty() && substitutes.isEmpty() && complements.isEmpty();
    }

    public ProductRecommendations first(int k) {
        return mapLists(list -> List.copyOf(list.subList(0, Math.min(k, list.size()))));
    }

    public ProductRecommendations without(Set<String> products) {
        return mapLists(list ->
                list.stream().filter(entry -> !products.contains(entry.id())).toList());
    }

    public ProductRecommendations with(Availability own) {
        return new ProductRecommendations(
                product, isFallback, similar, substitutes, complements, similarIgnoringShelves, own);
    }

    private ProductRecommendations mapLists(UnaryOperator<List<Recommendation>> each) {
        return new ProductRecommendations(
                product,
                isFallback,
                each.apply(similar),
                each.apply(substitutes),
                each.apply(complements),
                similarIgnoringShelves,
                availability);
    }

    /** Whether the availability, the entries, their order or their basis differ, or a score differs by more than the tolerance. */
    public boolean differsFrom(ProductRecommendations other, double tolerance) {
        for (FeedKind kind : FeedKind.ALL) {
            List<Recommendation> own = get(kind);
            List<Recommendation> others = other.get(kind);
            if (own.size() != others.size()) {
                return true;
            }
            for (int rank = 0; rank < own.size(); rank++) {
                Recommendation one = own.get(rank);
                Recommendation another = others.get(rank);
                if (!one.id().equals(another.id())
                        || !one.basis().equals(another.basis())
                        || Math.abs(one.score() - another.score()) > tolerance) {
                    return true;
                }
            }
        }
        return !availability.equals(other.availability);
    }

    /**
     * The label of a pair. It is a substitute if it is listed as a confident one, and a complement if it is listed as
     * one and its count agrees.
     */
    public PairRelation relationTo(String other, PairRelation byCount) {
        Recommendation substitute = find(substitutes, other);
        if (substitute != null) {
            return substitute.isConfident() ? PairRelation.SUBSTITUTE : PairRelation.UNCLEAR;
        }
        return byCount == PairRelation.COMPLEMENT && find(complements, other) != null
                ? PairRelation.COMPLEMENT
                : PairRelation.UNCLEAR;
    }

    private static @Nullable Recommendation find(List<Recommendation> list, String id) {
        int hash = id.hashCode();
        for (Recommendation entry : list) {
            // Comparing the cached hashes first is quicker than comparing unequal ids.
            if (entry.id().hashCode() == hash && entry.id().equals(id)) {
                return entry;
            }
        }
        return null;
    }

    /** The three lists with only their ids and scores. */
    public Feed feed() {
        return new Feed(ranking(similar), ranking(substitutes), ranking(complements));
    }

    private static Ranking ranking(List<Recommendation> list) {
        return Ranking.of(list, Recommendation::id, Recommendation::score);
    }

    public ProductRecommendations withoutSimilarIgnoringShelves() {
        return new ProductRecommendations(
                product, isFallback, similar, substitutes, complements, List.of(), availability);
    }
}
