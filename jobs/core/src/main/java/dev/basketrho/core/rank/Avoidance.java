package dev.basketrho.core.rank;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * The paper's sign of a substitute: a product that has the same companions as another, and meets it far less often than
 * the others that are as alike.
 *
 * @param avoided the products that show the sign
 * @param usualLift how many times as often as chance the product meets those that are most alike
 * @param sharedWithNearest the baskets that it shares with the most alike of all
 */
record Avoidance(IntList avoided, double usualLift, double sharedWithNearest) {
    static final Avoidance NONE = new Avoidance(IntList.of(), Double.POSITIVE_INFINITY, 0);

    private static final int MOST_ALIKE = 20;
    private static final double LEAST_LIKENESS = 0.5;

    /** An avoided product must be this alike, against the most alike that is avoided. */
    static final double OF_THE_BEST = 0.85;

    private static final double RARER_BY = 3;
    private static final double STANDARD_DEVIATIONS = 4;

    static Avoidance of(Comparison own, Profiles profiles) {
        Best best = new Best(MOST_ALIKE, 0);
        for (int other = 0; other < profiles.size(); other++) {
            if (other != own.number()) {
                best.offer(other, own.behaviour()[other]);
            }
        }
        int[] alike = best.products();
        if (alike.length == 0) {
            return NONE;
        }
        // An unknown count must not raise the yardstick, so here it is taken for none.
        double[] lifts = Arrays.stream(alike)
                .limit(MOST_ALIKE / 2)
                .mapToDouble(other -> (Math.max(0, profiles.shared(own.number(), other)) + 1)
                        / (profiles.expected(own.number(), other) + 1))
                .sorted()
                .toArray();
        double usual = lifts[lifts.length * 2 / 3];
        IntList avoided = new IntArrayList();
        for (int other : alike) {
            double least = avoided.isEmpty()
                    ? LEAST_LIKENESS
                    : Math.max(LEAST_LIKENESS, OF_THE_BEST * own.behaviour()[avoided.getInt(0)]);
            double shared = profiles.mostShared(own.number(), other);
            double ifUsual = usual * profiles.expected(own.number(), other);
            if (own.behaviour()[other] >= least
                    && shared < ifUsual / RARER_BY
                    && deviations(ifUsual, shared) > STANDARD_DEVIATIONS) {
                avoided.add(other);
            }
        }
        return new Avoidance(avoided, usual, Math.max(0, profiles.shared(own.number(), alike[0])));
    }

    /** By how much one count exceeds another. The square root of a Poisson count has a deviation of a half. */
    private static double deviations(double larger, double smaller) {
        return 2 * (Math.sqrt(larger) - Math.sqrt(smaller + 0.375));
    }
}
