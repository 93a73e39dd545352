package dev.basketrho.core.rank.selection;

import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.math.TopK;
import dev.basketrho.core.rank.similarity.CandidatePair;
import dev.basketrho.core.rank.similarity.SimilarityRow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * What is usual among the products that behave most like one product. It shows the behavioural sign of a substitute: a
 * candidate is bought with the same other products, but with the product itself far less often than equally similar ones are.
 *
 * @param avoided the offered products that show this sign, the most similar first
 * @param meanBehaviour the mean behavioural similarity of the nearest products
 * @param usualLift how many times as often as chance the product is bought with its nearest products
 */
record Neighbourhood(IntList avoided, double meanBehaviour, double usualLift) {
    static final Neighbourhood NONE = new Neighbourhood(IntList.of(), 0, Double.POSITIVE_INFINITY);

    private static final int NEIGHBOURS = 20;
    private static final double MIN_BEHAVIOUR = 0.5;
    private static final double PRIOR_MEETINGS = 0.1;

    /** An avoided product needs this fraction of the behavioural similarity of the first one. */
    private static final double MIN_FRACTION_OF_BEST = 0.85;

    static Neighbourhood of(SimilarityRow row) {
        int own = row.query().number();
        PrunedMatrix counts = row.query().counts();
        TopK nearest = new TopK(NEIGHBOURS, 0);
        row.forEachContender(nearest, 0, other -> {
            if (other != own) {
                nearest.offer(other, row.behaviour()[other]);
            }
        });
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
        return new Neighbourhood(avoided, Arrays.stream(nearest.scores()).sum() / NEIGHBOURS, usualLift);
    }

    boolean avoids(CandidatePair pair) {
        return avoided.contains(pair.number());
    }

    /** Returns how often a pair meets, from about 0 for no more than chance, to 1 for as often as the product meets its nearest products. */
    double fractionOfUsualMeetings(CandidatePair pair) {
        if (Double.isInfinite(usualLift)) {
            return 0;
        }
        double excess = Math.max(0, pair.sharedBaskets() - pair.expectedBaskets());
        double usualExcess = Math.max(0, usualLift - 1) * pair.expectedBaskets();
        return Math.min(1, (excess + PRIOR_MEETINGS) / (usualExcess + PRIOR_MEETINGS));
    }
}
