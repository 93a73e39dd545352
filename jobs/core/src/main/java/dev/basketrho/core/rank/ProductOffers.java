package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.rho.Neighbour;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One product's lists, each by falling score and then by id.
 *
 * @param isFallback whether the product is too rare for its own baskets to say anything
 * @param nearest the most alike when shelves are ignored, which shows what a shelf has wrong. It is not stored
 */
@Internal
public record ProductOffers(
        String product,
        boolean isFallback,
        List<Offer> similar,
        List<Offer> substitutes,
        List<Offer> complements,
        List<Offer> nearest)
        implements Serializable {
    public static ProductOffers none(String product, boolean isFallback) {
        return new ProductOffers(product, isFallback, List.of(), List.of(), List.of(), List.of());
    }

    public List<Offer> get(FeedKind kind) {
        return switch (kind) {
            case SIMILAR -> similar;
            case SUBSTITUTE -> substitutes;
            case COMPLEMENT -> complements;
        };
    }

    public boolean isEmpty() {
        return similar.isEmpty() && substitutes.isEmpty() && complements.isEmpty();
    }

    public ProductOffers first(int k) {
        return change(list -> List.copyOf(list.subList(0, Math.min(k, list.size()))), nearest);
    }

    public ProductOffers withoutNearest() {
        return change(list -> list, List.of());
    }

    public ProductOffers without(Set<String> products) {
        return change(
                list -> list.stream()
                        .filter(offer -> !products.contains(offer.id()))
                        .toList(),
                nearest);
    }

    private ProductOffers change(UnaryOperator<List<Offer>> each, List<Offer> newNearest) {
        return new ProductOffers(
                product, isFallback, each.apply(similar), each.apply(substitutes), each.apply(complements), newNearest);
    }

    /** Whether the members, their order or what they rest on differ, or a score by more than the tolerance. */
    public boolean differsFrom(ProductOffers other, double tolerance) {
        for (FeedKind kind : FeedKind.ALL) {
            List<Offer> own = get(kind);
            List<Offer> others = other.get(kind);
            if (own.size() != others.size()) {
                return true;
            }
            for (int rank = 0; rank < own.size(); rank++) {
                Offer one = own.get(rank);
                Offer another = others.get(rank);
                if (!one.id().equals(another.id())
                        || one.basis() != another.basis()
                        || Math.abs(one.score() - another.score()) > tolerance) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The neighbour with the relation that these lists allow, in place of the one that its count alone suggests. */
    public Neighbour judge(Neighbour other) {
        PairRelation relation = relationTo(other);
        return relation == other.relation()
                ? other
                : new Neighbour(other.id(), other.rho(), other.basketsBoth(), relation);
    }

    private PairRelation relationTo(Neighbour other) {
        Offer substitute = find(substitutes, other.id());
        if (substitute != null) {
            return substitute.sure() ? PairRelation.SUBSTITUTE : PairRelation.UNCLEAR;
        }
        return other.relation() == PairRelation.COMPLEMENT && find(complements, other.id()) != null
                ? PairRelation.COMPLEMENT
                : PairRelation.UNCLEAR;
    }

    private static @Nullable Offer find(List<Offer> list, String id) {
        int hash = id.hashCode();
        for (Offer offer : list) {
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

    private static Ranking ranking(List<Offer> list) {
        Ranking ranking = new Ranking(new String[list.size()], new double[list.size()]);
        for (int rank = 0; rank < list.size(); rank++) {
            ranking.ids()[rank] = list.get(rank).id();
            ranking.scores()[rank] = list.get(rank).score();
        }
        return ranking;
    }
}
