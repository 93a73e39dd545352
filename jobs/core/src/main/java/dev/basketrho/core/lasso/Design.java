package dev.basketrho.core.lasso;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A regression's predictors: centred for the standard form, and with a column of ones for the literal. What is computed from them
 * is kept, and serves any response.
 */
final class Design {
    private static final int FOLDS = 10;

    final LassoForm form;
    final double[][] rows;

    final int predictors;
    final int width;

    /** What was subtracted from each column. */
    final double[] centres;

    private final double[] @Nullable [] products;
    private List<Training> folds = List.of();

    Design(double[][] x, LassoForm form) {
        this.form = form;
        predictors = x[0].length;
        width = form == LassoForm.LITERAL ? predictors + 1 : predictors;
        centres = new double[width];
        for (int r = 0; r < x.length && form == LassoForm.STANDARD; r++) {
            VectorKernels.addScaled(centres, 1.0 / x.length, x[r], predictors);
        }

        rows = new double[x.length][];
        for (int r = 0; r < x.length; r++) {
            rows[r] = Arrays.copyOf(x[r], width);
            Arrays.fill(rows[r], predictors, width, 1);
            VectorKernels.addScaled(rows[r], -1, centres, width);
        }
        products = new double[width][];
    }

    /** Row r is held out of fold r mod 10. */
    List<Training> folds() {
        if (folds.isEmpty()) {
            folds = IntStream.range(0, FOLDS)
                    .mapToObj(number -> new Training(this, row -> row % FOLDS == number))
                    .toList();
        }
        return folds;
    }

    /** Column j of X'X over the rows that are not held out. The sum over all rows is shared among the folds. */
    double[] productsWithout(double[][] heldOut, int j) {
        double[] all = products[j];
        if (all == null) {
            all = new double[width];
            addProducts(all, 1, rows, j);
            products[j] = all;
        }
        double[] rest = all.clone();
        addProducts(rest, -1, heldOut, j);
        return rest;
    }

    private static void addProducts(double[] sums, double sign, double[][] some, int j) {
        double[] weights = new double[some.length];
        for (int r = 0; r < some.length; r++) {
            weights[r] = sign * some[r][j];
        }
        VectorKernels.addCombination(sums, weights, some, some.length);
    }
}
