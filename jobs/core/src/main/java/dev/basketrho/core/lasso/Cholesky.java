package dev.basketrho.core.lasso;

/**
 * The factor L of a positive definite matrix L L', which gains and loses a row and column in quadratic time. It solves
 * for any right-hand side c - lambda s, and keeps c and s solved through L, which halves the work of each solution.
 */
final class Cholesky {
    /** A new column with less than this fraction of its square outside the span of the others depends on them. */
    private static final double DEPENDENT = 1e-11;

    private final double[][] rows;
    private final double[] weights;
    private final double[] cosines;
    private final double[] sines;
    private int size;
    private final double[] solvedC;
    private final double[] solvedS;

    Cholesky(int capacity) {
        rows = new double[capacity][];
        weights = new double[capacity];
        cosines = new double[capacity];
        sines = new double[capacity];
        solvedC = new double[capacity];
        solvedS = new double[capacity];
    }

    /**
     * Appends a column, with its entries in c and s, unless it depends on the present ones.
     *
     * @param row its cells against the present columns, and then its diagonal. It is taken over; or, if the column is not added, left
     *     with the weights that make it from the others
     */
    boolean append(double[] row, double c, double s) {
        double diagonal = row[size];
        solveLower(row);
        double rest = diagonal - VectorKernels.dot(row, row, size);
        if (rest <= DEPENDENT * diagonal) {
            solveUpper(row);
            return false;
        }
        row[size] = Math.sqrt(rest);
        solvedC[size] = (c - VectorKernels.dot(row, solvedC, size)) / row[size];
        solvedS[size] = (s - VectorKernels.dot(row, solvedS, size)) / row[size];
        rows[size++] = row;
        return true;
    }

    /** Givens rotations make the rows below triangular again. */
    void remove(int index) {
        System.arraycopy(rows, index + 1, rows, index, --size - index);

        for (int i = index; i < size; i++) {
            double[] row = rows[i];
            rotate(row, index, i);
            double length = Math.sqrt(row[i] * row[i] + row[i + 1] * row[i + 1]);
            cosines[i] = row[i] / length;
            sines[i] = row[i + 1] / length;
            row[i] = length;
        }
        rotate(solvedC, index, size);
        rotate(solvedS, index, size);
    }

    /** Applies some of the rotations in turn, each to its own cell and the next. */
    private void rotate(double[] row, int from, int to) {
        double carried = row[from];
        for (int i = from; i < to; i++) {
            double next = row[i + 1];
            row[i] = cosines[i] * carried + sines[i] * next;
            carried = cosines[i] * next - sines[i] * carried;
        }
        row[to] = carried;
    }

    /** Sets x so that L L' x = c - lambda s. */
    void solve(double lambda, double[] x) {
        System.arraycopy(solvedC, 0, x, 0, size);
        VectorKernels.addScaled(x, -lambda, solvedS, size);
        solveUpper(x);
    }

    /** Four rows at a time share the reading of b. */
    private void solveLower(double[] b) {
        int i = 0;
        for (; i + 3 < size; i += 4) {
            double[] t = rows[i];
            double[] u = rows[i + 1];
            double[] v = rows[i + 2];
            double[] w = rows[i + 3];
            double first = b[i];
            double second = b[i + 1];
            double third = b[i + 2];
            double fourth = b[i + 3];
            for (int j = 0; j < i; j++) {
                double known = b[j];
                first -= t[j] * known;
                second -= u[j] * known;
                third -= v[j] * known;
                fourth -= w[j] * known;
            }
            b[i] = first / t[i];
            b[i + 1] = (second - u[i] * b[i]) / u[i + 1];
            b[i + 2] = (third - v[i] * b[i] - v[i + 1] * b[i + 1]) / v[i + 2];
            b[i + 3] = (fourth - w[i] * b[i] - w[i + 1] * b[i + 1] - w[i + 2] * b[i + 2]) / w[i + 3];
        }
        for (; i < size; i++) {
            b[i] = (b[i] - VectorKernels.dot(rows[i], b, i)) / rows[i][i];
        }
    }

    /** Four rows at a time share the writing of b. */
    private void solveUpper(double[] b) {
        for (int end = size; end > 0; end -= 4) {
            int first = Math.max(0, end - 4);
            for (int i = end - 1; i >= first; i--) {
                b[i] /= rows[i][i];
                weights[i] = -b[i];
                for (int j = first; j < i; j++) {
                    b[j] -= b[i] * rows[i][j];
                }
            }
            if (first > 0) {
                VectorKernels.addFour(b, first, weights, rows, first);
            }
        }
    }
}
