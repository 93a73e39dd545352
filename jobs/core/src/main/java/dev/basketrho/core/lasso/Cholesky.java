package dev.basketrho.core.lasso;

import dev.basketrho.core.kernel.Kernels;

/**
 * The factor L of a positive definite matrix L L', which gains and loses a row and column in quadratic time. It solves
 * for any right-hand side c - lambda s, and keeps c and s solved through L, which halves the work of each solution.
 */
final class Cholesky {
    /** A new column with less than this fraction of its square outside the span of the others depends on them. */
    private static final double DEPENDENT = 1e-11;

    private static final Kernels KERNELS = Kernels.fastest();

    private final double[][] rows;

    /** The reciprocals of the diagonal, since a multiplication is much quicker than a division. */
    private final double[] reciprocals;

    private final double[] weights;
    private final double[] cosines;
    private final double[] sines;
    private int size;
    private final double[] solvedC;
    private final double[] solvedS;

    Cholesky(int capacity) {
        rows = new double[capacity][];
        weights = new double[capacity];
        reciprocals = new double[capacity];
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
        double rest = diagonal - KERNELS.dot(row, row, size);
        if (rest <= DEPENDENT * diagonal) {
            solveUpper(row);
            return false;
        }
        row[size] = Math.sqrt(rest);
        solvedC[size] = (c - KERNELS.dot(row, solvedC, size)) / row[size];
        solvedS[size] = (s - KERNELS.dot(row, solvedS, size)) / row[size];
        reciprocals[size] = 1 / row[size];
        rows[size++] = row;
        return true;
    }

    /** Givens rotations make the rows below triangular again. */
    void remove(int index) {
        System.arraycopy(rows, index + 1, rows, index, --size - index);

        int nextRotation = index;
        for (int i = index; i < size; i++) {
            // The rows go in fours, which take the rotations before the first of them together. The last few go alone.
            if ((i - index) % 4 == 0) {
                boolean fourAreLeft = i + 3 < size;
                if (fourAreLeft) {
                    rotateFour(i, index);
                }
                nextRotation = fourAreLeft ? i : index;
            }
            double[] row = rows[i];
            rotate(row, nextRotation, i);
            double length = Math.sqrt(row[i] * row[i] + row[i + 1] * row[i + 1]);
            cosines[i] = row[i] / length;
            sines[i] = row[i + 1] / length;
            row[i] = length;
            reciprocals[i] = 1 / length;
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

    /** Applies the rotations before row i to four rows from there on. Each step waits for the last, so four rows take no longer than one. */
    private void rotateFour(int i, int from) {
        double[] t = rows[i];
        double[] u = rows[i + 1];
        double[] v = rows[i + 2];
        double[] w = rows[i + 3];
        double a = t[from];
        double b = u[from];
        double c = v[from];
        double d = w[from];
        for (int j = from; j < i; j++) {
            double cosine = cosines[j];
            double sine = sines[j];
            t[j] = cosine * a + sine * t[j + 1];
            u[j] = cosine * b + sine * u[j + 1];
            v[j] = cosine * c + sine * v[j + 1];
            w[j] = cosine * d + sine * w[j + 1];
            a = cosine * t[j + 1] - sine * a;
            b = cosine * u[j + 1] - sine * b;
            c = cosine * v[j + 1] - sine * c;
            d = cosine * w[j + 1] - sine * d;
        }
        t[i] = a;
        u[i] = b;
        v[i] = c;
        w[i] = d;
    }

    /** Sets x so that L L' x = c - lambda s. */
    void solve(double lambda, double[] x) {
        System.arraycopy(solvedC, 0, x, 0, size);
        KERNELS.addScaled(x, -lambda, solvedS, size);
        solveUpper(x);
    }

    /** Four rows at a time share the reading of b. */
    private void solveLower(double[] b) {
        for (int first = 0; first < size; first += 4) {
            int end = Math.min(size, first + 4);
            KERNELS.dots(rows, first, end, b, first, weights);
            for (int i = first; i < end; i++) {
                double rest = b[i] - weights[i];
                for (int j = first; j < i; j++) {
                    rest -= rows[i][j] * b[j];
                }
                b[i] = rest * reciprocals[i];
            }
        }
    }

    /** Four rows at a time share the writing of b. */
    private void solveUpper(double[] b) {
        for (int first = (size - 1) & -4; first >= 0; first -= 4) {
            int end = Math.min(size, first + 4);
            for (int i = end - 1; i >= first; i--) {
                b[i] *= reciprocals[i];
                weights[i] = -b[i];
                for (int j = first; j < i; j++) {
                    b[j] -= b[i] * rows[i][j];
                }
            }
            KERNELS.addCombination(b, first, weights, rows, first, end);
        }
    }
}
