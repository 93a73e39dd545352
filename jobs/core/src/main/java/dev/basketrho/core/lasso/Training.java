package dev.basketrho.core.lasso;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The LASSO problem on some of a design's rows, and the way back from its solution to a fit. */
final class Training {
    /** A predictor, or the response, with a smaller standard deviation is constant. */
    private static final double CONSTANT = 1e-9;

    final Quadratic problem;

    private final Design design;
    private final int[] heldOut;
    private final double[][] heldOutRows;
    private final double[] @Nullable [] heldOutColumns;

    /** The problem's variable j is (x_j - means[j]) * scales[j], and the objective has {@code weight} RSS / 2. */
    private final double[] means;

    private final double[] scales;
    private final double weight;
    private final int size;
    private final double responseMean;

    Training(Design design, IntPredicate isHeldOut) {
        this.design = design;
        heldOut = IntStream.range(0, design.rows.length).filter(isHeldOut).toArray();
        heldOutRows = Arrays.stream(heldOut).mapToObj(r -> design.rows[r]).toArray(double[][]::new);
        heldOutColumns = new double[design.width][];
        int[] kept = IntStream.range(0, design.rows.length)
                .filter(isHeldOut.negate())
                .toArray();
        size = kept.length;
        boolean standard = design.form == LassoForm.STANDARD;
        weight = standard ? 1.0 / size : 2;
        responseMean = standard
                ? Arrays.stream(kept).mapToDouble(r -> design.response[r]).sum() / size
                : 0;
        means = new double[design.width];
        scales = new double[design.width];
        Arrays.fill(scales, 1);
        if (standard) {
            standardise(kept);
        }
        problem = new Quadratic(linearTerm(kept), this::column);
    }

    private void standardise(int[] kept) {
        for (int r : kept) {
            Vectors.addScaled(means, 1.0 / size, design.rows[r], design.width);
        }
        double[] squares = new double[design.width];
        for (int r : kept) {
            double[] row = design.rows[r];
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

    private double[] linearTerm(int[] kept) {
        double[] linear = new double[design.width];
        if (Arrays.stream(kept).anyMatch(r -> Math.abs(design.response[r] - responseMean) > CONSTANT)) {
            for (int r : kept) {
                Vectors.addScaled(linear, design.response[r] - responseMean, design.rows[r], design.width);
            }
            Arrays.setAll(linear, j -> weight * scales[j] * linear[j]);
        }
        return linear;
    }

    private double[] column(int j) {
        double[] column = design.productsWithout(heldOutRows, j);
        double shift = size * means[j];
        double scale = weight * scales[j];
        for (int k = 0; k < column.length; k++) {
            column[k] = (column[k] - shift * means[k]) * scale * scales[k];
        }
        return column;
    }

    double heldOutSquares(double[] beta) {
        double[] errors = new double[heldOut.length];
        Arrays.setAll(errors, r -> design.response[heldOut[r]] - responseMean);
        for (int j = 0; j < beta.length; j++) {
            if (beta[j] != 0) {
                Vectors.addScaled(errors, -beta[j], heldOutColumn(j), errors.length);
            }
        }
        return Vectors.dot(errors, errors, errors.length);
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

    LassoFit toFit(double[] beta, boolean converged) {
        double[] slopes = new double[design.predictors];
        double intercept =
                design.form == LassoForm.LITERAL ? beta[design.predictors] : design.responseCentre + responseMean;
        for (int j = 0; j < slopes.length; j++) {
            slopes[j] = beta[j] * scales[j];
            intercept -= slopes[j] * (design.centres[j] + means[j]);
        }
        return new LassoFit(intercept, slopes, converged);
    }
}
