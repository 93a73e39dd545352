package dev.basketrho.core.rank.selection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.PrunedRow;
import dev.basketrho.core.rank.math.SweepInverse;
import dev.basketrho.core.rank.math.TopK;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Scores complements with EASE (Steck, "Embarrassingly Shallow Autoencoders for Sparse Data", 2019), a ridge regression
 * of each product on the others. It is local: each product gets a small model of itself and the products most often
 * bought with it. With {@code P = (W + ridge I)^-1} on their weighted counts W, the score of j for i is
 * {@code -P_ij / P_jj}.
 */
@Internal
public final class LocalEase {
    private static final int NEIGHBOURS = 63;
    private static final int MIN_SHARED = 2;
    private static final double MIN_LIFT = 0.8;

    /** The ridge penalty, in baskets of average weight. */
    private static final double RIDGE = 110;

    /** A score is multiplied by the complement's relative sales to this power, which favours less obvious products. */
    private static final double NOVELTY_EXPONENT = -0.09;

    /** A product's complements with a positive score, best first. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    public record Scores(int product, int[] others, double[] scores) implements Serializable {}

    private final PrunedMatrix counts;
    private final double ridge;
    private final double[] popularity;
    private final double[] novelty;

    /** The weight of a pair that both rows pruned is estimated as the product of its two factors here. */
    private final double[] background;

    /** Scratch space: each product's row in the local model plus one, or zero if it is not in the model. */
    private final int[] localRows;

    public LocalEase(PrunedMatrix counts) {
        this.counts = counts;
        List<PrunedRow> all = counts.rows();
        double weight = all.stream().mapToDouble(PrunedRow::weight).sum();
        double baskets =
                IntStream.range(0, all.size()).mapToDouble(counts::baskets).sum();
        double total = all.stream().mapToDouble(PrunedRow::rowWeight).sum();
        ridge = RIDGE * weight / baskets;
        popularity = new double[all.size()];
        novelty = new double[all.size()];
        Arrays.setAll(popularity, at -> PrunedRow.popularityDiscount(all.get(at).weight()));
        Arrays.setAll(novelty, at -> StrictMath.pow(all.get(at).weight() * all.size() / weight, NOVELTY_EXPONENT));
        background = all.stream().mapToDouble(own -> background(own, total)).toArray();
        localRows = new int[all.size()];
    }

    /** A product's factor under independence, scaled so that its pruned pairs add up to the weight that was pruned. */
    private double background(PrunedRow own, double total) {
        double weightLeft = own.rowWeight();
        double othersLeft = total - own.rowWeight();
        for (int at = 0; at < own.others().length; at++) {
            weightLeft -= own.weights()[at];
            othersLeft -= counts.row(own.others()[at]).rowWeight();
        }
        return weightLeft <= 0 || othersLeft <= 0 ? 0 : Math.sqrt(own.rowWeight() * weightLeft / othersLeft);
    }

    public Scores of(int product) {
        PrunedRow own = counts.row(product);
        TopK mostFrequent = new TopK(NEIGHBOURS, 0);
        for (int at = 0; at < own.others().length; at++) {
            mostFrequent.offer(own.others()[at], own.weights()[at] / popularity[own.others()[at]]);
        }
        int[] members = IntStream.concat(IntStream.of(product), Arrays.stream(mostFrequent.indices()))
                .toArray();
        float[][] inverse = negatedInverse(members);
        TopK best = new TopK(NEIGHBOURS, 0);
        for (int row = 1; row < members.length; row++) {
            if (hasSupport(counts, product, members[row])) {
                best.offer(members[row], -inverse[row][0] / inverse[row][row] * novelty[members[row]]);
            }
        }
        return new Scores(product, best.indices(), best.scores());
    }

    /** A simpler score that needs only the product's own row: the fraction of its baskets shared beyond chance. */
    public static Scores fromOwnRow(PrunedMatrix counts, int product) {
        PrunedRow own = counts.row(product);
        TopK best = new TopK(NEIGHBOURS, 0);
        for (int at = 0; at < own.others().length; at++) {
            int other = own.others()[at];
            if (hasSupport(counts, product, other)) {
                double excess = own.shared()[at] - counts.expected(product, other);
                best.offer(other, excess / (counts.baskets(product) + RIDGE));
            }
        }
        return new Scores(product, best.indices(), best.scores());
    }

    private static boolean hasSupport(PrunedMatrix counts, int product, int other) {
        return counts.row(product).sharedWith(other)
                >= Math.max(MIN_SHARED, MIN_LIFT * counts.expected(product, other));
    }

    /** The estimated cells can make the matrix indefinite, so the ridge is raised until it can be inverted. */
    private float[][] negatedInverse(int[] members) {
        for (double penalty = ridge; Double.isFinite(penalty); penalty *= 4) {
            float[][] matrix = weightsAmong(members, penalty);
            if (SweepInverse.invertAndNegate(matrix)) {
                return matrix;
            }
        }
        throw new IllegalStateException(
                "The weights of " + counts.row(members[0]).product().id() + " are not finite.");
    }

    private float[][] weightsAmong(int[] members, double onDiagonal) {
        float[][] lower = new float[members.length][];
        for (int row = 0; row < members.length; row++) {
            localRows[members[row]] = row + 1;
            lower[row] = new float[row + 1];
            for (int column = 0; column < row; column++) {
                lower[row][column] = (float) (background[members[row]] * background[members[column]]);
            }
            lower[row][row] = (float) (counts.row(members[row]).weight() + onDiagonal);
        }
        for (int row = 0; row < members.length; row++) {
            int[] others = counts.row(members[row]).others();
            float[] weights = counts.row(members[row]).weights();
            for (int at = 0; at < others.length; at++) {
                int column = localRows[others[at]] - 1;
                if (column >= 0) {
                    lower[Math.max(row, column)][Math.min(row, column)] = weights[at];
                }
            }
        }
        Arrays.stream(members).forEach(member -> localRows[member] = 0);
        return lower;
    }
}
