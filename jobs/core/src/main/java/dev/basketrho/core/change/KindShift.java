package dev.basketrho.core.change;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * How the kinds of a product's companions differ between the recent baskets and the earlier ones. A basket is described by
 * the sum of its other products' vectors, scaled to length 1, so a huge basket counts no more than a small one.
 *
 * @param evidence the {@link Gambler}'s, less what the product's ordinary ups and downs would give
 * @param change the mean description of the recent baskets, less that of the earlier ones
 * @param margin by how many standard deviations the shift is greater than it had to be
 */
@SuppressWarnings("ArrayRecordComponent") // A shift is never compared.
record KindShift(double evidence, double[] change, double margin) {
    private static final int FEWEST_BASKETS = 8;
    private static final int D = Kinds.DIMENSIONS;

    /** The columns that are taken out of the features: a constant, and two for the shop's {@link Drift}. */
    private static final int INNOCENT = 3;

    /** In standard deviations of its baskets. A smaller shift may be real, and is not worth anyone's time. */
    private static final double LEAST_SIZE = 0.4;

    /** The shift that the habits of a few regulars can make, times the root of the baskets a week. */
    private static final double REGULARS = 3;

    /** New buyers, as in a promotion or while a rival is out of stock, bring companions of their own: up to so great a shift. */
    private static final double STRANGERS = 2;

    static final KindShift NONE = new KindShift(0, new double[D], 0);

    /**
     * @param history distinct baskets in random order
     * @param ignored companions whose moves are already explained
     */
    static KindShift of(BasketHistory history, Drift drift, Survey survey, IntPredicate ignored) {
        double least = survey.partOfLeastSize() * Math.max(LEAST_SIZE, REGULARS / Math.sqrt(drift.perWeek));
        return of(history, drift, survey.vectors(), ignored, least + STRANGERS * drift.newcomers);
    }

    /** @param leastSize in standard deviations of its baskets. A smaller shift has no evidence */
    static KindShift of(BasketHistory history, Drift drift, float[] vectors, IntPredicate ignored, double leastSize) {
        double[][] columns = new double[INNOCENT + 1 + D][history.baskets()];
        int[] steps = new int[history.baskets()];
        int baskets = 0;
        int[] steady = new int[BasketReader.LARGEST];
        float[] description = new float[D];
        for (int basket = 0; basket < history.baskets(); basket++) {
            int size = 0;
            double moves = 0;
            for (int at = history.start(basket); at < history.start(basket + 1); at++) {
                int other = history.companions()[at];
                if (Kinds.isPlaced(vectors, other) && !ignored.test(other) && !drift.isUnsteady(other)) {
                    steady[size++] = other;
                    moves += drift.innocentMoveOf(other);
                }
            }
            if (describe(vectors, steady, 0, size, description)) {
                columns[0][baskets] = 1;
                columns[1][baskets] = moves / Math.sqrt(size);
                for (int d = 0; d < D; d++) {
                    columns[2][baskets] += drift.direction[d] * description[d];
                    columns[INNOCENT + 1 + d][baskets] = description[d];
                }
                steps[baskets++] = history.stepOf(basket);
            }
        }
        int described = baskets;
        Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], described));
        return compare(columns, Arrays.copyOf(steps, described), drift.split, leastSize);
    }

    /** Whether the product's new or lost buyers could account for it, if none of them are put down to chance. */
    boolean couldBeStrangers(int product, Drift drift) {
        return margin < STRANGERS * (drift.seenNewcomers(product) - drift.newcomers);
    }

    /** Returns false for a basket of which nothing is known. */
    static boolean describe(float[] vectors, int[] products, int from, int to, float[] description) {
        Kinds.add(vectors, products, from, to, description);
        float squares = 0;
        for (int d = 0; d < D; d++) {
            squares += description[d] * description[d];
        }
        float factor = squares == 0 ? 0 : (float) (1 / Math.sqrt(squares));
        for (int d = 0; d < D; d++) {
            description[d] *= factor;
        }
        return squares > 0;
    }

    private static KindShift compare(double[][] columns, int[] steps, int split, double leastSize) {
        boolean[] isRecent = new boolean[steps.length];
        double[] recent = new double[steps.length];
        for (int basket = 0; basket < steps.length; basket++) {
            isRecent[basket] = steps[basket] >= split;
            recent[basket] = isRecent[basket] ? 1 : 0;
        }
        double after = Arrays.stream(recent).sum();
        double earlier = steps.length - after;
        if (Math.min(after, earlier) < FEWEST_BASKETS) {
            return NONE;
        }

        double[] change = new double[D];
        for (int d = 0; d < D; d++) {
            double[] column = columns[INNOCENT + 1 + d];
            double all = Columns.dot(column, columns[0]);
            double late = Columns.dot(column, recent);
            change[d] = late / after - (all - late) / earlier;
            // The first feature is how typical of the product a basket is, which any change of companions lowers.
            Columns.addScaled(columns[INNOCENT], all, column);
        }
        Columns.orthonormalise(columns);
        double[][] features = Arrays.copyOfRange(columns, INNOCENT, INNOCENT + D);
        double[] along = new double[steps.length];
        for (double[] feature : features) {
            Columns.addScaled(along, Columns.dot(feature, recent), feature);
        }
        double information = after * earlier / steps.length;
        double hotelling = Columns.dot(along, recent) * steps.length / information;
        double size = Math.sqrt(Math.max(0, hotelling - D) / information);
        return size < leastSize
                ? NONE
                : new KindShift(
                        Gambler.evidence(features, isRecent)
                                / Unrest.of(
                                        along,
                                        steps,
                                        split,
                                        Arrays.stream(steps).max().orElseThrow() + 1 - split),
                        change,
                        size - leastSize);
    }
}
