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
