package dev.basketrho.core.change;

import java.util.Arrays;

/** A little algebra on columns of numbers. */
final class Columns {
    /** A column that keeps less than this part of its length had nothing of its own but rounding. */
    private static final double ROUNDING = 1e-5;

    private Columns() {}

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** 0 if either is zero. */
    static double cosine(double[] x, double[] y) {
        double lengths = Math.sqrt(dot(x, x) * dot(y, y));
        return lengths == 0 ? 0 : dot(x, y) / lengths;
    }

    static double[] times(double[] x, double[] y) {
        double[] product = new double[x.length];
        Arrays.setAll(product, i -> x[i] * y[i]);
        return product;
    }

    static void addScaled(double[] sum, double factor, double[] x) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * x[i];
        }
    }

    /** Gram and Schmidt's method, in place. Returns what was left of each column's length; one with none left is zeroed. */
    static double[] orthonormalise(double[][] columns) {
        double[] lengths = new double[columns.length];
        for (int c = 0; c < columns.length; c++) {
            double[] column = columns[c];
            double whole = Math.sqrt(dot(column, column));
            for (int earlier = 0; earlier < c; earlier++) {
                addScaled(column, -dot(column, columns[earlier]), columns[earlier]);
            }
            double left = Math.sqrt(dot(column, column));
            lengths[c] = left > ROUNDING * whole ? left : 0;
            double factor = lengths[c] == 0 ? 0 : 1 / left;
            for (int i = 0; i < column.length; i++) {
                column[i] *= factor;
            }
        }
        return lengths;
    }
}
