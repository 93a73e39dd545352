package dev.basketrho.core.lasso;

/** The solver's inner loops, which work in place on the first n elements of their vectors. */
final class VectorKernels {
    private VectorKernels() {}

    /** {@code y += a x}, over the first n. */
    static void addScaled(double[] y, double a, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            y[i] += a * x[i];
        }
    }

    /** {@code y += sum of weights[r] * vectors[r]}, over the first count, four at a time to save passes over y. */
    static void addCombination(double[] y, double[] weights, double[][] vectors, int count) {
        int r = 0;
        for (; r + 3 < count; r += 4) {
            addFour(y, y.length, weights, vectors, r);
        }
        for (; r < count; r++) {
            addScaled(y, weights[r], vectors[r], y.length);
        }
    }

    /** The same for four vectors from the r-th on, over the first n. */
    static void addFour(double[] y, int n, double[] weights, double[][] vectors, int r) {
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

    /** Four running sums, since the compiler may not reorder one. */
    static double dot(double[] x, double[] y, int n) {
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
        for (; i < n; i++) {
            s0 += x[i] * y[i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
