package dev.basketrho.core.lasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The factor L of a positive definite matrix L L', which gains and loses a row and column in quadratic time. It solves
 * for any right-hand side c - lambda s, and keeps c and s solved through L, which halves the work of each solution.
 */
final class Cholesky {
    /** A new column with less than this share of its square outside the span of the others depends on them. */
    private static final double DEPENDENT = 1e-11;

    private final List<double[]> rows = new ArrayList<>();
    private final double[] solvedC;
    private final double[] solvedS;

    Cholesky(int capacity) {
        solvedC = new double[capacity];
        solvedS = new double[capacity];
    }

    /**
     * Appends a column, given by its cells against the present ones, its diagonal, and its entries in c and s.
     *
     * @return null if it was added; if it depends on the present columns, the weights that make it from them
     */
    double @Nullable [] append(double[] cells, double diagonal, double c, double s) {
        int size = rows.size();
        double[] row = Arrays.copyOf(cells, size + 1);
        solveLower(row);
        double rest = diagonal - Vectors.dot(row, row, size);
        if (rest <= DEPENDENT * diagonal) {
            solveUpper(row);
            return row;
        }
        row[size] = Math.sqrt(rest);
        solvedC[size] = (c - Vectors.dot(row, solvedC, size)) / row[size];
        solvedS[size] = (s - Vectors.dot(row, solvedS, size)) / row[size];
        rows.add(row);
        return null;
    }

    /** Givens rotations make the rows below triangular again. */
    void remove(int index) {
        rows.remove(index);
        for (int i = index; i < rows.size(); i++) {
            double[] pivot = rows.get(i);
            double length = Math.sqrt(pivot[i] * pivot[i] + pivot[i + 1] * pivot[i + 1]);
            double cos = pivot[i] / length;
            double sin = pivot[i + 1] / length;
            for (int r = i; r < rows.size(); r++) {
                rotate(rows.get(r), i, cos, sin);
            }
            rotate(solvedC, i, cos, sin);
            rotate(solvedS, i, cos, sin);
        }
    }

    private static void rotate(double[] row, int i, double cos, double sin) {
        double first = row[i];
        row[i] = cos * first + sin * row[i + 1];
        row[i + 1] = cos * row[i + 1] - sin * first;
    }

    /** The x with L L' x = c - lambda s. */
    double[] solve(double lambda) {
        double[] x = Arrays.copyOf(solvedC, rows.size());
        Vectors.addScaled(x, -lambda, solvedS, x.length);
        solveUpper(x);
        return x;
    }

    private void solveLower(double[] b) {
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            b[i] = (b[i] - Vectors.dot(row, b, i)) / row[i];
        }
    }

    private void solveUpper(double[] b) {
        for (int i = rows.size() - 1; i >= 0; i--) {
            double[] row = rows.get(i);
            b[i] /= row[i];
            Vectors.addScaled(b, -b[i], row, i);
        }
    }
}
