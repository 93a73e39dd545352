package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One product's lists, each by falling score and then by id.
 *
 * @param isFallback whether the product is too rare for its own baskets to say anything
 * @param similarIgnoringShelves the most alike when shelves are ignored, which shows what a shelf has wrong. It is not stored
 */
@Internal
public record ProductRecommendations(
        String product,
        boolean isFallback,
        List<Recommendation> similar,
        List<Recommendation> substitutes,
        List<Recommendation> complements,
        List<Recommendation> similarIgnoringShelves)
        implements Serializable {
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
        return change(list -> List.copyOf(list.subList(0, Math.min(k, list.size()))), similarIgnoringShelves);
    }

    public ProductRecommendations withoutSimilarIgnoringShelves() {
        return change(list -> list, List.of());
    }

    public ProductRecommendations without(Set<String> products) {
        return change(
                list -> list.stream()
                        .filter(offer -> !products.contains(offer.id()))
                        .toList(),
                similarIgnoringShelves);
    }

    private ProductRecommendations change(UnaryOperator<List<Recommendation>> each, List<Recommendation> newNearest) {
        return new ProductRecommendations(
                product, isFallback, each.apply(similar), each.apply(substitutes), each.apply(complements), newNearest);
    }

    /** Whether the members, their order or what they rest on differ, or a score by more than the tolerance. */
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
                        || one.basis() != another.basis()
                        || Math.abs(one.score() - another.score()) > tolerance) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The relation to another product that these lists allow, given the one that the pair's count alone suggests. */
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
        for (Recommendation offer : list) {
            // Unequal texts are told apart sooner by their stored hashes.
            if (offer.id().hashCode() == hash && offer.id().equals(id)) {
                return offer;
            }
        }
        return null;
    }

    /** The ids and scores alone. */
    public Feed feed() {
        return new Feed(ranking(similar), ranking(substitutes), ranking(complements));
    }

    private static Ranking ranking(List<Recommendation> list) {
        Ranking ranking = new Ranking(new String[list.size()], new double[list.size()]);
        for (int rank = 0; rank < list.size(); rank++) {
            ranking.ids()[rank] = list.get(rank).id();
            ranking.scores()[rank] = list.get(rank).score();
        }
        return ranking;
    }
}
