package dev.basketrho.core.lasso;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some of a design's rows, standardised, and the LASSO problem that they give with a response. */
final class Training {
    /** A predictor, or the response, with a smaller standard deviation is constant. */
    private static final double CONSTANT = 1e-9;

    private final Design design;
    private final int[] kept;
    private final double[][] keptRows;
    private final int[] heldOut;
    private final double[][] heldOutRows;
    private final double[] @Nullable [] heldOutColumns;
    private final double[] @Nullable [] columns;

    /** The problem's variable j is (x_j - means[j]) * scales[j], and the objective has {@code weight} RSS / 2. */
    private final double[] means;

    private final double[] scales;
    private final double weight;
    private final int size;

    Training(Design design, IntPredicate isHeldOut) {
        this.design = design;
        heldOut = IntStream.range(0, design.rows.length).filter(isHeldOut).toArray();
        heldOutRows = Arrays.stream(heldOut).mapToObj(r -> design.rows[r]).toArray(double[][]::new);
        heldOutColumns = new double[design.width][];
        columns = new double[design.width][];
        kept = IntStream.range(0, design.rows.length).filter(isHeldOut.negate()).toArray();
        keptRows = Arrays.stream(kept).mapToObj(r -> design.rows[r]).toArray(double[][]::new);
        size = kept.length;
        boolean standard = design.form == LassoForm.STANDARD;
        weight = standard ? 1.0 / size : 2;

        means = new double[design.width];
        scales = new double[design.width];
        Arrays.fill(scales, 1);
        if (standard) {
            standardise();
        }
    }

    private void standardise() {
        double[] equally = new double[size];
        Arrays.fill(equally, 1.0 / size);
        VectorKernels.addCombination(means, equally, keptRows, size);
        double[] squares = new double[design.width];
        for (double[] row : keptRows) {
            for (int j = 0; j < squares.length; j++) {
                squares[j] += (row[j] - means[j]) * (row[j] - means[j]);
            }
        }
        for (int j = 0; j < squares.length; j++) {
            double deviation = Math.sqrt(squares[j] / size);
            // If only the held-out rows really vary, what is left of X'X after taking them out is rounding.
            scales[j] = deviation > Math.max(CONSTANT, 1e-3 * Math.abs(means[j])) ? 1 / deviation : 0;
        }
    }

    private double[] column(int j) {
        double[] column = columns[j];
        if (column != null) {
            return column;
        }
        column = design.productsWithout(heldOutRows, j);
        columns[j] = column;
        double shift = size * means[j];
        double scale = weight * scales[j];
        for (int k = 0; k < column.length; k++) {
            column[k] = (column[k] - shift * means[k]) * scale * scales[k];
        }
        return column;
    }

    private double[] heldOutColumn(int j) {
        double[] column = heldOutColumns[j];
        if (column == null) {
            column = new double[heldOutRows.length];
            for (int r = 0; r < column.length; r++) {
                column[r] = scales[j] * (heldOutRows[r][j] - means[j]);
            }
            heldOutColumns[j] = column;
        }
        return column;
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
                    ? Arrays.stream(kept).mapToDouble(r -> y[r]).sum() / size
                    : 0;
            problem = new Quadratic(linearTerm(), Training.this::column);
        }

        private double[] linearTerm() {
            double[] linear = new double[design.width];
            double[] centred = Arrays.stream(kept).mapToDouble(r -> y[r] - mean).toArray();
            if (Arrays.stream(centred).anyMatch(value -> Math.abs(value) > CONSTANT)) {
                VectorKernels.addCombination(linear, centred, keptRows, size);
                Arrays.setAll(linear, j -> weight * scales[j] * linear[j]);
            }
            return linear;
        }

        double heldOutSquares(double[] beta) {
            double[] errors = new double[heldOut.length];
            Arrays.setAll(errors, r -> y[heldOut[r]] - mean);
            double[] weights = new double[beta.length];
            double[][] used = new double[beta.length][];
            int count = 0;
            for (int j = 0; j < beta.length; j++) {
                if (beta[j] != 0) {
                    weights[count] = -beta[j];
                    used[count++] = heldOutColumn(j);
                }
            }
            VectorKernels.addCombination(errors, weights, used, count);
            return VectorKernels.dot(errors, errors, errors.length);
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
