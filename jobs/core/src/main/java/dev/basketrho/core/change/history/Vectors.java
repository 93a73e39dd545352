package dev.basketrho.core.change.history;

import dev.basketrho.core.Internal;

/** Linear algebra on dense vectors. */
@Internal
public final class Vectors {
    /** A column that keeps less than this fraction of its length depends linearly on the earlier ones. */
    private static final double RANK_TOLERANCE = 1e-5;

    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Returns 0 if either vector is zero. */
    public static double cosine(double[] x, double[] y) {
        double lengths = Math.sqrt(dot(x, x) * dot(y, y));
        return lengths == 0 ? 0 : dot(x, y) / lengths;
    }

    public static void addScaled(double[] sum, double factor, double[] x) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * x[i];
        }
    }

    /** Applies Gram-Schmidt in place, and zeroes dependent columns. Returns the lengths before normalising. */
    public static double[] orthonormalise(double[][] columns) {
        double[] lengths = new double[columns.length];
        for (int c = 0; c < columns.length; c++) {
            double[] column = columns[c];
            double whole = Math.sqrt(dot(column, column));
            for (int earlier = 0; earlier < c; earlier++) {
                addScaled(column, -dot(column, columns[earlier]), columns[earlier]);
            }
            double left = Math.sqrt(dot(column, column));
            lengths[c] = left > RANK_TOLERANCE * whole ? left : 0;
            double factor = lengths[c] == 0 ? 0 : 1 / left;
            for (int i = 0; i < column.length; i++) {
                column[i] *= factor;
            }
        }
        return lengths;
    }
}
