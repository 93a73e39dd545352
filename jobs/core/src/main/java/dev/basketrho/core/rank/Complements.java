package dev.basketrho.core.rank;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a product adds to a basket beyond what the rest of the basket explains: EASE (Steck, "Embarrassingly Shallow
 * Autoencoders for Sparse Data", 2019) over the product and its commonest companions. With {@code P = (W + ridge I)^-1}
 * on their weighted counts, the score of j is {@code -P_ij / P_jj}.
 */
final class Complements {
    private static final int COMPANIONS = 63;
    private static final int LEAST_SHARED = 2;
    private static final double LEAST_LIFT = 0.8;

    /** In baskets of average weight. */
    private static final double RIDGE = 110;

    /** A score is multiplied by the companion's sales against the average to this power, which favours the less obvious. */
    private static final double NOVELTY = -0.09;

    /** A product's companions with a positive score, best first. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    record Scored(int product, int[] others, double[] scores) implements Serializable {}

    private final Profiles profiles;
    private final double ridge;
    private final double[] popularity;
    private final double[] novelty;

    /** Two products whose pair no profile kept are taken to share the product of these. */
    private final double[] background;

    /** While a product is scored, each companion's row plus one. Otherwise zeros. */
    private final int[] places;

    Complements(Profiles profiles) {
        this.profiles = profiles;
        List<Profile> all = profiles.all();
        double weight = all.stream().mapToDouble(Profile::weight).sum();
        double baskets =
                all.stream().mapToDouble(own -> (double) own.item().baskets()).sum();
        double total = all.stream().mapToDouble(Profile::rowWeight).sum();
        ridge = RIDGE * weight / baskets;
        popularity = all.stream().mapToDouble(own -> popularity(own.weight())).toArray();
        novelty = all.stream()
                .mapToDouble(own -> StrictMath.pow(own.weight() * all.size() / weight, NOVELTY))
                .toArray();
        background = all.stream().mapToDouble(own -> background(own, total)).toArray();
        places = new int[all.size()];
    }

    /** What a shared weight is divided by to choose the companions, so that not all of them are best-sellers. */
    static double popularity(double sales) {
        return StrictMath.pow(sales, 0.3);
    }

    /** Chance, scaled so that the pairs left out of the profile add up to what the row has left. */
    private double background(Profile own, double total) {
        double weightLeft = own.rowWeight();
        double othersLeft = total - own.rowWeight();
        for (int at = 0; at < own.others().length; at++) {
            weightLeft -= own.weights()[at];
            othersLeft -= profiles.get(own.others()[at]).rowWeight();
        }
        return weightLeft <= 0 || othersLeft <= 0 ? 0 : Math.sqrt(own.rowWeight() * weightLeft / othersLeft);
    }

    Scored of(int product) {
        Profile own = profiles.get(product);
        Best commonest = new Best(COMPANIONS, 0);
        for (int at = 0; at < own.others().length; at++) {
            commonest.offer(own.others()[at], own.weights()[at] / popularity[own.others()[at]]);
        }
        int[] members = IntStream.concat(IntStream.of(product), Arrays.stream(commonest.products()))
                .toArray();
        float[][] inverse = negatedInverse(members);
        Best best = new Best(COMPANIONS, 0);
        for (int row = 1; row < members.length; row++) {
            if (goTogether(profiles, product, members[row])) {
                best.offer(members[row], -inverse[row][0] / inverse[row][row] * novelty[members[row]]);
            }
        }
        return new Scored(product, best.products(), best.scores());
    }

    /** For a product whose companions' rows are not at hand: the fraction of its baskets that each has beyond chance. */
    static Scored fromOwnRow(Profiles profiles, int product) {
        Profile own = profiles.get(product);
        Best best = new Best(COMPANIONS, 0);
        for (int at = 0; at < own.others().length; at++) {
            int other = own.others()[at];
            if (goTogether(profiles, product, other)) {
                best.offer(
                        other,
                        (own.shared()[at] - profiles.expected(product, other))
                                / ((double) own.item().baskets() + RIDGE));
            }
        }
        return new Scored(product, best.products(), best.scores());
    }

    private static boolean goTogether(Profiles profiles, int product, int other) {
        return profiles.get(product).sharedWith(other)
                >= Math.max(LEAST_SHARED, LEAST_LIFT * profiles.expected(product, other));
    }

    /** The estimated cells can spoil definiteness, which a larger ridge restores. */
    private float[][] negatedInverse(int[] members) {
        for (double more = ridge; Double.isFinite(more); more *= 4) {
            float[][] matrix = weightsAmong(members, more);
            if (Inverse.negatedInPlace(matrix)) {
                return matrix;
            }
        }
        throw new IllegalStateException(
                "The weights of " + profiles.get(members[0]).item().id() + " are not finite.");
    }

    private float[][] weightsAmong(int[] members, double onDiagonal) {
        float[][] lower = new float[members.length][];
        for (int row = 0; row < members.length; row++) {
            places[members[row]] = row + 1;
            lower[row] = new float[row + 1];
            for (int column = 0; column < row; column++) {
                lower[row][column] = (float) (background[members[row]] * background[members[column]]);
            }
            lower[row][row] = (float) (profiles.get(members[row]).weight() + onDiagonal);
        }
        for (int row = 0; row < members.length; row++) {
            int[] others = profiles.get(members[row]).others();
            float[] weights = profiles.get(members[row]).weights();
            for (int at = 0; at < others.length; at++) {
                int column = places[others[at]] - 1;
                if (column >= 0) {
                    lower[Math.max(row, column)][Math.min(row, column)] = weights[at];
                }
            }
        }
        Arrays.stream(members).forEach(member -> places[member] = 0);
        return lower;
    }
}
