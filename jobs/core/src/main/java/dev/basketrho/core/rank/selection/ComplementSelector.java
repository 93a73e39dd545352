package dev.basketrho.core.rank.selection;

import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.math.TopK;
import dev.basketrho.core.rank.similarity.CandidatePair;
import dev.basketrho.core.rank.similarity.ComparedProduct;
import dev.basketrho.core.rank.similarity.SimilarityRow;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Chooses the products to add to a basket that holds the query product.
 *
 * @param scoresOf gives the complement scores that an eligible product has from its own baskets
 */
record ComplementSelector(IntFunction<LocalEase.Scores> scoresOf, int k) {
    /** A complement keeps its whole score if the pair meets this many times as often as chance. */
    private static final double FULL_LIFT = 1.25;

    private static final int NEIGHBOURS = 10;

    /** With this many baskets, a product gives its neighbours' scores half the weight that a rare product does. */
    private static final double SHRINKAGE_BASKETS = 50;

    List<Recommendation> select(SimilarityRow row, List<CandidatePair> similar, Predicate<CandidatePair> allowed) {
        Int2DoubleOpenHashMap scores = blendedScores(row.query(), similar);
        int[] others = scores.keySet().toIntArray();
        Arrays.sort(others);
        // The highest scores come first, so that few of the others need the costly test.
        double[] raw = Arrays.stream(others).mapToDouble(scores::get).toArray();
        int[] order = IntStream.range(0, others.length).toArray();
        IntArrays.mergeSort(order, (one, other) -> Double.compare(raw[other], raw[one]));
        TopK best = new TopK(k, 0);
        for (int at = 0; at < order.length && raw[order[at]] > best.threshold(); at++) {
            int other = others[order[at]];
            if (row.mayRecommend(other) && allowed.test(row.candidate(other))) {
                scores.put(other, scores.get(other) * liftFactor(row.candidate(other)));
                best.offer(other, scores.get(other));
            }
        }
        IntSet own = row.query().isRare()
                ? IntSet.of()
                : new IntOpenHashSet(scoresOf.apply(row.query().number()).others());
        return Arrays.stream(best.indices())
                .mapToObj(other -> row.candidate(other)
                        .recommend(
                                scores.get(other),
                                own.contains(other) ? Basis.BEHAVIOUR : borrowedFrom(similar.get(0)),
                                false))
                .toList();
    }

    /** For a rare product, the basis also says how its similar products were found. */
    private static Basis borrowedFrom(CandidatePair nearest) {
        return nearest.query().isRare() ? nearest.basis(nearest.isOnSameShelf()).with(Basis.BORROWED) : Basis.BORROWED;
    }

    /** The product's own scores, plus a mean of its most similar products' scores that is weighted by similarity. */
    private Int2DoubleOpenHashMap blendedScores(ComparedProduct query, List<CandidatePair> similar) {
        double[] weights = similar.stream()
                .limit(NEIGHBOURS)
                .mapToDouble(pair -> pair.similarity() * pair.similarity())
                .toArray();
        double baskets = query.isRare() ? 0 : query.counts().baskets(query.number());
        double shrinkage = SHRINKAGE_BASKETS / (SHRINKAGE_BASKETS + baskets);
        double total = 0.5 + Arrays.stream(weights).sum();
        Int2DoubleOpenHashMap scores = new Int2DoubleOpenHashMap(256);
        for (int at = 0; at < weights.length; at++) {
            add(scores, scoresOf.apply(similar.get(at).number()), shrinkage * weights[at] / total);
        }
        if (!query.isRare()) {
            add(scores, scoresOf.apply(query.number()), 1);
        }
        return scores;
    }

    private static void add(Int2DoubleOpenHashMap scores, LocalEase.Scores more, double weight) {
        for (int at = 0; at < more.others().length; at++) {
            scores.addTo(more.others()[at], weight * more.scores()[at]);
        }
    }

    /** Marks down a pair that hardly exceeds chance, and drops one that has never met despite many baskets. */
    private static double liftFactor(CandidatePair pair) {
        ComparedProduct query = pair.query();
        if (query.isRare()) {
            return 1;
        }
        if (query.counts().baskets(query.number()) >= SHRINKAGE_BASKETS / 2 && pair.sharedBaskets() == 0) {
            return 0;
        }
        double lift = (pair.sharedAtMost() + 1) / (pair.expectedBaskets() + 1);
        return Math.min(1, (1 + lift) / (1 + FULL_LIFT));
    }
}
