package dev.basketrho.stream.rho;

import dev.basketrho.avro.ListBasis;
import dev.basketrho.avro.RelatedProduct;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.Relation;
import dev.basketrho.avro.ScoredProduct;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.wire.PairNews;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The decisions of {@link ListOperator} that need no state: what a record holds, and whether it has changed. */
record ListRules(int topK, double minChange, boolean allPairs) implements Serializable {
    /** Merges the candidates from all partitions, with the neighbours closest first and the lists cut to k. */
    Neighbours merge(List<Neighbours> parts) {
        List<Neighbour> neighbours = new ArrayList<>(parts.get(0).list());
        Feed feed = parts.get(0).feed();
        for (Neighbours part : parts.subList(1, parts.size())) {
            neighbours.addAll(part.list());
            feed = feed.merge(part.feed(), topK);
        }
        neighbours.sort(Neighbour.CLOSEST_FIRST);
        return new Neighbours(parts.get(0).product(), neighbours, feed);
    }

    /** The k closest neighbours, with the ranker's lists and the relations that those lists give them. */
    Neighbours top(Neighbours candidates, @Nullable ProductRecommendations lists) {
        List<Neighbour> first = candidates.list().stream()
                .limit(topK)
                .map(other -> lists == null ? other : other.withRelationFrom(lists))
                .toList();
        return new Neighbours(candidates.product(), first, lists == null ? candidates.feed() : lists.feed());
    }

    boolean hasChanged(Neighbours top, Neighbours sent) {
        boolean changed = top.list().size() != sent.list().size();
        for (int rank = 0; !changed && rank < top.list().size(); rank++) {
            Neighbour now = top.list().get(rank);
            Neighbour before = sent.list().get(rank);
            changed = !now.id().equals(before.id())
                    || now.relation() != before.relation()
                    || Math.abs(now.rho() - before.rho()) > minChange;
        }
        return changed
                || FeedKind.ALL.stream()
                        .anyMatch(kind ->
                                top.feed().get(kind).differsFrom(sent.feed().get(kind), minChange));
    }

    /** Gives the pairs on the product's list, and those that have just left it. */
    void pairNews(Neighbours candidates, Neighbours sent, Consumer<PairNews.Entry> out) {
        String product = candidates.product();
        Set<String> wasListed = new ObjectOpenHashSet<>(sent.list().size());
        sent.list().forEach(other -> wasListed.add(other.id()));
        for (int rank = 0; rank < candidates.list().size(); rank++) {
            Neighbour other = candidates.list().get(rank);
            boolean listed = allPairs || rank < topK;
            if (listed || wasListed.contains(other.id())) {
                if (product.compareTo(other.id()) < 0) {
                    out.accept(new PairNews.Entry(product, other.id(), other.rho(), other.basketsBoth(), listed));
                } else if (!allPairs) {
                    out.accept(new PairNews.Entry(other.id(), product, other.rho(), other.basketsBoth(), listed));
                }
            }
        }
    }

    static RelatedProducts toRecord(Instant windowEnd, Neighbours top, @Nullable ProductRecommendations lists) {
        ProductRecommendations explained = lists == null ? ProductRecommendations.none(top.product(), false) : lists;
        return new RelatedProducts(
                windowEnd,
                top.product(),
                top.list().stream()
                        .map(other -> new RelatedProduct(other.id(), other.rho(), toRecord(other.relation())))
                        .toList(),
                toRecord(top.feed().similar()),
                toRecord(top.feed().substitutes()),
                toRecord(top.feed().complements()),
                new ListBasis(
                        basisOf(explained.similar()),
                        basisOf(explained.substitutes()),
                        basisOf(explained.complements())),
                0,
                explained.availability().reason().orElse(null));
    }

    private static List<String> basisOf(List<Recommendation> list) {
        return list.stream().map(entry -> entry.basis().title()).toList();
    }

    private static Relation toRecord(PairRelation relation) {
        return switch (relation) {
            case SUBSTITUTE -> Relation.substitute;
            case COMPLEMENT -> Relation.complement;
            case UNCLEAR -> Relation.unclear;
        };
    }

    private static List<ScoredProduct> toRecord(Ranking ranking) {
        List<ScoredProduct> scored = new ArrayList<>(ranking.size());
        for (int rank = 0; rank < ranking.size(); rank++) {
            scored.add(new ScoredProduct(ranking.ids()[rank], ranking.scores()[rank]));
        }
        return scored;
    }
}
