package dev.basketrho.core.lasso;

import dev.basketrho.core.kernel.Kernels;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Some of a design's rows, standardised, and the LASSO problem that they give with a response.
 *
 * <p>Its matrix Q is the design's X'X, less the products of the held-out rows and of the means, and then scaled. Those corrections
 * are applied whenever Q is used, so that all the folds share one X'X. It is not thread-safe.
 */
final class Training {
    /** A predictor, or the response, with a smaller standard deviation is constant. */
    private static final double CONSTANT = 1e-9;

    private static final Kernels KERNELS = Kernels.fastest();

    private final Design design;
    private final int[] kept;
    private final double[][] keptRows;
    private final int[] heldOut;

    /** The held-out rows, and then the means times the root of the number of kept rows. X'X less their products is centred. */
    private final double[][] corrections;

    /** The same numbers by predictor. */
    private final double[][] correctionColumns;

    /** The problem's variable j is (x_j - means[j]) * scales[j], and the objective has {@code weight} RSS / 2. */
    private final double[] means;

    private final double[] scales;
    private final double weight;

    /** These two are scratch space for the arguments of the kernels. */
    private final double[] factors;

    private final double[][] vectors;

    /** The inner product of each correction with the slopes for which a gradient was computed last. */
    private final double[] corrected;

    Training(Design design, IntPredicate isHeldOut) {
        this.design = design;
        heldOut = IntStream.range(0, design.rows.length).filter(isHeldOut).toArray();
        kept = IntStream.range(0, design.rows.length).filter(isHeldOut.negate()).toArray();
        keptRows = Arrays.stream(kept).mapToObj(r -> design.rows[r]).toArray(double[][]::new);
        boolean standard = design.form == LassoForm.STANDARD;
        weight = standard ? 1.0 / kept.length : 2;
        means = new double[design.width];
        scales = new double[design.width];
        Arrays.fill(scales, 1);
        if (standard) {
            standardise();
        }
        corrections = new double[heldOut.length + 1][];
        Arrays.setAll(corrections, r -> r < heldOut.length ? design.rows[heldOut[r]] : new double[design.width]);
        KERNELS.addScaled(corrections[heldOut.length], Math.sqrt(kept.length), means, design.width);
        // The length is a multiple of four, which the kernels are fastest with.
        corrected = new double[(corrections.length + 3) / 4 * 4];
        correctionColumns = new double[design.width][corrected.length];
        for (int r = 0; r < corrections.length; r++) {
            for (int j = 0; j < design.width; j++) {
                correctionColumns[j][r] = corrections[r][j];
            }
        }
        factors = new double[design.width];
        vectors = new double[design.width][];
    }

    private void standardise() {
        double[] equally = new double[kept.length];
        Arrays.fill(equally, 1.0 / kept.length);
        KERNELS.addCombination(means, means.length, equally, keptRows, 0, kept.length);
        double[] squares = new double[design.width];
        for (double[] row : keptRows) {
            for (int j = 0; j < squares.length; j++) {
                squares[j] += (row[j] - means[j]) * (row[j] - means[j]);
            }
        }
        for (int j = 0; j < squares.length; j++) {
            double deviation = Math.sqrt(squares[j] / kept.length);
            // If only the held-out rows really vary, what is left of X'X after taking them out is rounding.
            scales[j] = deviation > Math.max(CONSTANT, 1e-3 * Math.abs(means[j])) ? 1 / deviation : 0;
        }
    }

    /** Sets the cells of Q between variable j and the first {@code count} of some others. */
    void cells(int j, int[] others, int count, double[] cells) {
        for (int at = 0; at < count; at++) {
            vectors[at] = correctionColumns[others[at]];
        }
        KERNELS.dots(vectors, 0, count, correctionColumns[j], corrected.length, cells);
        double[] products = design.products(j);
        for (int at = 0; at < count; at++) {
            cells[at] = (products[others[at]] - cells[at]) * (weight * scales[j]) * scales[others[at]];
        }
    }

    /** Sets the factors to the slopes of the members on the design's scale, and {@link #corrected} to each correction times those. */
    private void applyCorrections(double[] beta, int[] members, int count) {
        for (int at = 0; at < count; at++) {
            factors[at] = beta[members[at]] * scales[members[at]];
            vectors[at] = correctionColumns[members[at]];
        }
        Arrays.fill(corrected, 0);
        KERNELS.addCombination(corrected, corrected.length, factors, vectors, 0, count);
    }

    /** Sets c - Q beta, where only the first {@code count} members have a coefficient. */
    void gradient(double[] linear, double[] beta, int[] members, int count, double[] gradient) {
        applyCorrections(beta, members, count);
        for (int at = 0; at < count; at++) {
            factors[at] = -factors[at];
            vectors[at] = design.products(members[at]);
        }
        Arrays.fill(gradient, 0);
        KERNELS.addCombination(gradient, gradient.length, factors, vectors, 0, count);
        KERNELS.addCombination(gradient, gradient.length, corrected, corrections, 0, corrections.length);
        for (int j = 0; j < gradient.length; j++) {
            gradient[j] = linear[j] + weight * scales[j] * gradient[j];
        }
    }

    /** Sets the {@link #gradient} only for the variables whose coefficient is zero, which is quicker if they are few. */
    void gradientOfZeros(double[] linear, double[] beta, int[] members, int count, double[] gradient) {
        applyCorrections(beta, members, count);
        for (int j = 0; j < beta.length; j++) {
            factors[j] = beta[j] * scales[j];
        }
        for (int j = 0; j < beta.length; j++) {
            if (beta[j] == 0) {
                double fitted = KERNELS.dot(design.products(j), factors, factors.length)
                        - KERNELS.dot(correctionColumns[j], corrected, corrected.length);
                gradient[j] = linear[j] - weight * scales[j] * fitted;
            }
        }
    }

    /** The problem for one response, and the way back from its solution to a fit. */
    final class Response {
        final Quadratic problem;
        private final double[] y;
        private final double mean;

        /** {@code y} has a value for each of the design's rows. */
        Response(double[] y) {
            this.y = y;
            mean = design.form == LassoForm.STANDARD
                    ? Arrays.stream(kept).mapToDouble(r -> y[r]).sum() / kept.length
                    : 0;
            problem = new Quadratic(linearTerm(), Training.this);
        }

        private double[] linearTerm() {
            double[] linear = new double[design.width];
            double[] centred = Arrays.stream(kept).mapToDouble(r -> y[r] - mean).toArray();
            if (Arrays.stream(centred).anyMatch(value -> Math.abs(value) > CONSTANT)) {
                KERNELS.addCombination(linear, linear.length, centred, keptRows, 0, kept.length);
                Arrays.setAll(linear, j -> weight * scales[j] * linear[j]);
            }
            return linear;
        }

        /** Returns the held-out rows' squared errors under the coefficients for which a gradient was computed last. */
        double heldOutSquares() {
            double intercept = mean - corrected[heldOut.length] / Math.sqrt(kept.length);
            double squares = 0;
            for (int r = 0; r < heldOut.length; r++) {
                double error = y[heldOut[r]] - intercept - corrected[r];
                squares += error * error;
            }
            return squares;
        }

        LassoFit toFit(double[] beta, boolean converged) {
            double[] slopes = new double[design.predictors];
            double intercept = design.form == LassoForm.LITERAL ? beta[design.predictors] : mean;
            for (int j = 0; j < slopes.length; j++) {
                slopes[j] = beta[j] * scales[j];
                intercept -= slopes[j] * (design.centres[j] + means[j]);
            }
            return new LassoFit(intercept, slopes, converged);
        }
    }

    Response against(double[] y) {
        return new Response(y);
    }
}
