package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.feed.Scores;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** A product's lists by {@link Scores}, for programs that call {@link Shortlists#next}. The jobs' lists are the ranker's. */
final class PairScoredFeed {
    private PairScoredFeed() {}

    static Feed of(RhoView view, String id, int k) {
        List<Neighbour> others = view.allNeighbours(id);
        Product own = view.counts.find(id);
        if (own == null) {
            return Feed.EMPTY;
        }
        ToLongFunction<Neighbour> company = other -> requireNonNull(view.counts.find(other.id())).company;
        ToDoubleFunction<Neighbour> excess = other ->
                Scores.excess(other.basketsBoth(), view.scores.expected(own.company, company.applyAsLong(other)));
        return new Feed(
                best(
                        others.stream(),
                        other -> Scores.similar(
                                other.rho(),
                                view.scores.affinity(
                                        excess.applyAsDouble(other), own.company, company.applyAsLong(other))),
                        k),
                best(
                        others.stream()
                                .filter(other -> other.rho() >= Scores.LEAST_FOR_SUBSTITUTE
                                        && other.relation() != PairRelation.COMPLEMENT),
                        Neighbour::rho,
                        k),
                best(
                        others.stream().filter(other -> other.basketsBoth() >= 2),
                        other -> Scores.complement(other.basketsBoth(), excess.applyAsDouble(other), own.baskets),
                        k));
    }

    private static Ranking best(Stream<Neighbour> others, ToDoubleFunction<Neighbour> score, int k) {
        List<Neighbour> first = others.sorted(
                        Comparator.comparingDouble(score).reversed().thenComparing(Neighbour::id))
                .limit(k)
                .toList();
        return new Ranking(
                first.stream().map(Neighbour::id).toArray(String[]::new),
                first.stream().mapToDouble(score).toArray());
    }
}
