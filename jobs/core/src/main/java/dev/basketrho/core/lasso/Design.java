package dev.basketrho.core.lasso;

import dev.basketrho.core.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A regression's predictors: centred for the standard form, and with a column of ones for the literal. What is computed from them
 * is kept, and serves any response.
 */
final class Design {
    private static final int FOLDS = 10;
    private static final Kernels KERNELS = Kernels.fastest();

    /** If a subtraction leaves less than this part of a column's sum of squares, too few of its digits are right. */
    private static final double LEAST_PART = 1e-6;

    final LassoForm form;
    final double[][] rows;

    final int predictors;
    final int width;

    /** What was subtracted from each column. */
    final double[] centres;

    private final double[] @Nullable [] products;
    private List<Training> folds = List.of();
    private @Nullable Training allRows;

    /** The design of a table of which this one has most rows, or null. */
    private @Nullable Design whole;

    /** The whole design's other rows, and the shift of the centres. Its X'X less their products is the X'X of this design. */
    private double[][] removed = {};

    Design(double[][] x, LassoForm form) {
        this.form = form;
        predictors = x[0].length;
        width = form == LassoForm.LITERAL ? predictors + 1 : predictors;
        centres = new double[width];
        for (int r = 0; r < x.length && form == LassoForm.STANDARD; r++) {
            KERNELS.addScaled(centres, 1.0 / x.length, x[r], predictors);
        }

        rows = new double[x.length][];
        for (int r = 0; r < x.length; r++) {
            rows[r] = Arrays.copyOf(x[r], width);
            Arrays.fill(rows[r], predictors, width, 1);
            KERNELS.addScaled(rows[r], -1, centres, width);
        }
        products = new double[width][];
    }

    Training allRows() {
        if (allRows == null) {
            allRows = new Training(this, row -> false);
        }
        return allRows;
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

    /**
     * Returns the design of some rows of the same table. It shares the sums of this one if that saves work.
     *
     * @param chosen the numbers of those rows, in ascending order
     */
    Design subset(int[] chosen, double[][] chosenRows) {
        Design part = new Design(chosenRows, form);
        if (2 * chosen.length > rows.length) {
            double[] shift = new double[width];
            Arrays.setAll(shift, j -> Math.sqrt(chosen.length) * (part.centres[j] - centres[j]));
            part.whole = this;
            part.removed = Stream.concat(
                            IntStream.range(0, rows.length)
                                    .filter(r -> Arrays.binarySearch(chosen, r) < 0)
                                    .mapToObj(r -> rows[r]),
                            Stream.of(shift))
                    .toArray(double[][]::new);
        }
        return part;
    }

    /** Returns column j of X'X, which the caller must not change. */
    double[] products(int j) {
        double[] column = products[j];
        if (column == null) {
            column = computeProducts(j);
            products[j] = column;
        }
        return column;
    }

    private double[] computeProducts(int j) {
        if (whole != null) {
            double[] ofWhole = whole.products(j);
            double[] rest = plusProducts(ofWhole.clone(), -1, removed, j);
            if (rest[j] >= LEAST_PART * ofWhole[j]) {
                return rest;
            }
        }
        return plusProducts(new double[width], 1, rows, j);
    }

    private static double[] plusProducts(double[] sums, double sign, double[][] some, int j) {
        double[] weights = new double[some.length];
        for (int r = 0; r < some.length; r++) {
            weights[r] = sign * some[r][j];
        }
        KERNELS.addCombination(sums, sums.length, weights, some, 0, some.length);
        return sums;
    }
}
