package dev.basketrho.core.rank.selection;

import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.math.TopK;
import dev.basketrho.core.rank.similarity.SimilarityRow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * The behavioural sign of a substitute: a product is bought with the same other products as the query product, but is
 * bought with the query product itself far less often than equally similar products are.
 *
 * @param avoided the offered products that show this sign, the most similar first
 * @param bestBehaviour the behavioural similarity of the first of them, or 0 if there is none
 * @param usualLift how many times as often as chance the query product is bought with its most similar products
 * @param sharedWithNearest the baskets that it shares with the most similar product of all
 */
record MutualAvoidance(IntList avoided, double bestBehaviour, double usualLift, double sharedWithNearest) {
    static final MutualAvoidance NONE = new MutualAvoidance(IntList.of(), 0, Double.POSITIVE_INFINITY, 0);

    /** An avoided product needs this fraction of the behavioural similarity of the first one. */
    static final double MIN_FRACTION_OF_BEST = 0.85;

    private static final int NEIGHBOURS = 20;
    static final double MIN_BEHAVIOUR = 0.5;

    static MutualAvoidance of(SimilarityRow row) {
        int own = row.query().number();
        PrunedMatrix counts = row.query().counts();
        TopK nearest = new TopK(NEIGHBOURS, 0);
        for (int other = 0; other < counts.size(); other++) {
            if (other != own) {
                nearest.offer(other, row.behaviour()[other]);
            }
        }
        int[] neighbours = nearest.indices();
        if (neighbours.length == 0) {
            return NONE;
        }
        // An unknown count must not raise the usual lift, so here it is taken as zero.
        double[] lifts = Arrays.stream(neighbours)
                .limit(NEIGHBOURS / 2)
                .mapToDouble(other -> (Math.max(0, counts.shared(own, other)) + 1) / (counts.expected(own, other) + 1))
                .sorted()
                .toArray();
        double usualLift = lifts[lifts.length * 2 / 3];
        IntList avoided = new IntArrayList();
        double best = 0;
        for (int other : neighbours) {
            double usual = usualLift * counts.expected(own, other);
            if (counts.row(other).product().availability().isOffered()
                    && row.behaviour()[other] >= Math.max(MIN_BEHAVIOUR, MIN_FRACTION_OF_BEST * best)
                    && PairRelation.isClearlyAvoided(counts.sharedAtMost(own, other), usual)) {
                avoided.add(other);
                best = Math.max(best, row.behaviour()[other]);
            }
        }
        return new MutualAvoidance(avoided, best, usualLift, Math.max(0, counts.shared(own, neighbours[0])));
    }
}
