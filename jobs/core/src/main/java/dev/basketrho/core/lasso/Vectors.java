package dev.basketrho.core.lasso;

/** The inner loops. */
final class Vectors {
    private Vectors() {}

    /** {@code y += a x}, over the first n. */
    static void addScaled(double[] y, double a, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            y[i] += a * x[i];
        }
    }

    /** {@code y += sum of weights[r] * vectors[r]}, over the first count, two at a time to save passes over y. */
    static void addCombination(double[] y, double[] weights, double[][] vectors, int count) {
        for (int r = 0; r + 1 < count; r += 2) {
            addTwo(y, weights[r], vectors[r], weights[r + 1], vectors[r + 1]);
        }
        if (count % 2 == 1) {
            addScaled(y, weights[count - 1], vectors[count - 1], y.length);
        }
    }

    private static void addTwo(double[] y, double a, double[] u, double b, double[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * u[i] + b * v[i];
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
