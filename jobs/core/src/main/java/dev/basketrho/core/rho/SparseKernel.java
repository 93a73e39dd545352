package dev.basketrho.core.rho;

import java.util.Arrays;

/** Adds the product of sparse columns and a panel to a tile, at the cost of one vector addition a cell. */
final class SparseKernel {
    private final int[][] sums;
    private final int[] zeros;

    SparseKernel(int width) {
        sums = new int[width][width];
        zeros = new int[width];
    }

    /** {@code gram[i][j] += sum over k of sparse[k][i] * panel[k][j]}. */
    void addProduct(SparseColumns sparse, Panel panel, double[][] gram) {
        int[] sum = sums[0];
        for (int c = 0; c < sparse.columns.length; c++) {
            double[] target = gram[sparse.columns[c]];
            if (fitsInt(sparse, c, panel)) {
                combineRows(sparse, c, panel, sum);
                for (int j = 0; j < panel.size; j++) {
                    target[j] += sum[j];
                }
            } else {
                for (int j = 0; j < panel.size; j++) {
                    target[j] += wideProduct(sparse, c, panel, j);
                }
            }
        }
    }

    /** {@code gram[j][i] += sum over k of sparse[k][i] * panel[k][j]}. */
    void addTransposedProduct(SparseColumns sparse, Panel panel, double[][] gram) {
        int[] columns = sparse.columns;
        for (int c = 0; c < columns.length; c++) {
            if (fitsInt(sparse, c, panel)) {
                combineRows(sparse, c, panel, sums[c]);
            } else {
                Arrays.fill(sums[c], 0);
                for (int j = 0; j < panel.size; j++) {
                    gram[j][columns[c]] += wideProduct(sparse, c, panel, j);
                }
            }
        }
        // Four rows of G at a time, so that each line fetched from the sums serves four.
        int j = 0;
        for (; j + 4 <= panel.size; j += 4) {
            addFourColumns(columns, j, gram[j], gram[j + 1], gram[j + 2], gram[j + 3]);
        }
        for (; j < panel.size; j++) {
            for (int c = 0; c < columns.length; c++) {
                gram[j][columns[c]] += sums[c][j];
            }
        }
    }

    private void addFourColumns(
            int[] columns, int j, double[] first, double[] second, double[] third, double[] fourth) {
        for (int c = 0; c < columns.length; c++) {
            int[] sum = sums[c];
            int column = columns[c];
            first[column] += sum[j];
            second[column] += sum[j + 1];
            third[column] += sum[j + 2];
            fourth[column] += sum[j + 3];
        }
    }

    /** Cauchy-Schwarz bounds the result, and an int that wraps on the way to it does no harm. */
    private static boolean fitsInt(SparseColumns sparse, int c, Panel panel) {
        double squares = 0;
        for (int e = sparse.starts[c]; e < sparse.starts[c + 1]; e++) {
            squares += (double) sparse.values[e] * sparse.values[e];
        }
        return squares * (double) panel.largestSquares < 0x1p61;
    }

    /** Takes the rows in fours, in loops plain enough for the JIT compiler to vectorise. */
    private void combineRows(SparseColumns sparse, int c, Panel panel, int[] sum) {
        Arrays.fill(sum, 0, panel.size, 0);
        int e = sparse.starts[c];
        int end = sparse.starts[c + 1];
        for (; e + 3 < end; e += 4) {
            addFour(sum, sparse, e, panel);
        }
        for (; e < end; e += 2) {
            boolean two = e + 1 < end;
            addScaled(
                    sum,
                    panel.size,
                    sparse.values[e],
                    panel.dense().row(sparse.rows[e]),
                    two ? sparse.values[e + 1] : 0,
                    two ? panel.dense().row(sparse.rows[e + 1]) : zeros);
        }
    }

    private void addFour(int[] sum, SparseColumns sparse, int e, Panel panel) {
        int a = sparse.values[e];
        int b = sparse.values[e + 1];
        int c = sparse.values[e + 2];
        int d = sparse.values[e + 3];
        int[] w = panel.dense().row(sparse.rows[e]);
        int[] x = panel.dense().row(sparse.rows[e + 1]);
        int[] y = panel.dense().row(sparse.rows[e + 2]);
        int[] z = panel.dense().row(sparse.rows[e + 3]);
        for (int j = 0, width = panel.size; j < width; j++) {
            sum[j] += a * w[j] + b * x[j] + c * y[j] + d * z[j];
        }
    }

    private static void addScaled(int[] sum, int width, int a, int[] x, int b, int[] y) {
        for (int j = 0; j < width; j++) {
            sum[j] += a * x[j] + b * y[j];
        }
    }

    private static double wideProduct(SparseColumns sparse, int c, Panel panel, int j) {
        long sum = 0;
        for (int e = sparse.starts[c]; e < sparse.starts[c + 1]; e++) {
            sum += (long) sparse.values[e] * panel.count(sparse.rows[e], j);
        }
        return (double) sum;
    }
}
