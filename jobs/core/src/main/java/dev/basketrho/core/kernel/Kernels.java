package dev.basketrho.core.kernel;

import dev.basketrho.core.Internal;

/**
 * The loops that take most of the time, in plain Java. A subclass may do the same with vector instructions. It must round in the
 * same order, so that every result has the same bits on every machine.
 */
@Internal
public class Kernels {
    /** Returns the fastest kernels that this Java can run. */
    public static Kernels fastest() {
        return Fastest.INSTANCE;
    }

    private static final class Fastest {
        static final Kernels INSTANCE = KernelLoader.fastest();
    }

    /** Returns the first index in a range whose value exceeds the threshold, or the end of the range. */
    public int nextAbove(float[] values, int from, int to, float threshold) {
        for (int at = from; at < to; at++) {
            if (values[at] > threshold) {
                return at;
            }
        }
        return to;
    }

    /** Returns the first index in a range whose value reaches its own threshold, or the end of the range. */
    public int nextReaching(double[] values, int from, int to, double[] thresholds) {
        for (int at = from; at < to; at++) {
            if (values[at] >= thresholds[at]) {
                return at;
            }
        }
        return to;
    }

    /** Adds each {@code factors[r] * rows[r]} to the start of the sum. The factors must be a multiple of four. */
    public void addCombination(float[] sum, int length, float[] factors, float[][] rows) {
        for (int r = 0; r < factors.length; r += 4) {
            addFour(sum, 0, length, factors, rows, r);
        }
    }

    protected static void addFour(float[] sum, int from, int to, float[] factors, float[][] rows, int r) {
        float a = factors[r];
        float b = factors[r + 1];
        float c = factors[r + 2];
        float d = factors[r + 3];
        float[] w = rows[r];
        float[] x = rows[r + 1];
        float[] y = rows[r + 2];
        float[] z = rows[r + 3];
        for (int i = from; i < to; i++) {
            sum[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
        }
    }

    /**
     * Returns the product of a sparse and a dense matrix.
     *
     * @param columns for each row of the sparse matrix, the columns of its cells. They must be a multiple of four
     * @param cells the values of those cells
     */
    public float[][] multiply(int[][] columns, float[][] cells, float[][] dense) {
        float[][] product = new float[columns.length][dense[0].length];
        for (int row = 0; row < product.length; row++) {
            float[][] picked = new float[columns[row].length][];
            for (int at = 0; at < picked.length; at++) {
                picked[at] = dense[columns[row][at]];
            }
            addCombination(product[row], product[row].length, cells[row], picked);
        }
        return product;
    }

    /** Adds {@code a * x} to y, over the first n. The compiler vectorises this loop well enough. */
    public final void addScaled(double[] y, double a, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            y[i] += a * x[i];
        }
    }

    /** Adds each {@code weights[r] * vectors[r]} in a range to y, over the first n. Four at a time save passes over y. */
    public final void addCombination(double[] y, int n, double[] weights, double[][] vectors, int from, int to) {
        int r = from;
        for (; r + 3 < to; r += 4) {
            addFour(y, n, weights, vectors, r);
        }
        for (; r < to; r++) {
            addScaled(y, weights[r], vectors[r], n);
        }
    }

    protected void addFour(double[] y, int n, double[] weights, double[][] vectors, int r) {
        double a = weights[r];
        double b = weights[r + 1];
        double c = weights[r + 2];
        double d = weights[r + 3];
        double[] t = vectors[r];
        double[] u = vectors[r + 1];
        double[] v = vectors[r + 2];
        double[] w = vectors[r + 3];
        for (int i = 0; i < n; i++) {
            y[i] += a * t[i] + b * u[i] + c * v[i] + d * w[i];
        }
    }

    /** Returns the inner product over the first n. It keeps four running sums, as a vector of four lanes does. */
    public double dot(double[] x, double[] y, int n) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < n; i += 4) {
            s0 += x[i] * y[i];
            s1 += x[i + 1] * y[i + 1];
            s2 += x[i + 2] * y[i + 2];
            s3 += x[i + 3] * y[i + 3];
        }
        double sum = (s0 + s1) + (s2 + s3);
        for (; i < n; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Sets {@code products[r]} to the {@link #dot} of {@code rows[r]} and x, for each r in a range. */
    public void dots(double[][] rows, int from, int to, double[] x, int n, double[] products) {
        for (int r = from; r < to; r++) {
            products[r] = dot(rows[r], x, n);
        }
    }
}
