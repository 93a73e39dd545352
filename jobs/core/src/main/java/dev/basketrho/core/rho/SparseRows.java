package dev.basketrho.core.rho;

import java.util.BitSet;
import java.util.List;

/**
 * The non-zero cells of some of a panel's rows. A row of N adds the square of its cells to the cost of G this way, and m^2
 * as a dense one. Most products of a real shop meet few others, so most rows are far cheaper here.
 */
final class SparseRows {
    /** At this part of non-zero cells, a row costs about the same either way. */
    private static final double DENSE_FROM = 0.18;

    private final int[] starts;
    private final int[] columns;
    private final int[] values;

    SparseRows(Panel panel, int depth, BitSet leftOut) {
        starts = new int[depth + 1];
        for (int k = 0; k < depth; k++) {
            starts[k + 1] = starts[k] + (leftOut.get(k) ? 0 : panel.dense().filled(k));
        }
        // Each cell is written, and kept only if it is not zero, which needs one place to spare and no branch.
        columns = new int[starts[depth] + 1];
        values = new int[columns.length];
        for (int k = 0; k < depth; k++) {
            int[] row = starts[k + 1] > starts[k] ? panel.dense().row(k) : null;
            for (int column = 0, at = starts[k]; row != null && column < panel.size; column++) {
                columns[at] = column;
                values[at] = row[column];
                at += (row[column] | -row[column]) >>> 31;
            }
        }
    }

    /** The rows that are better left to a dense product. */
    static BitSet denseAmong(List<Panel> panels, int depth) {
        int columns = panels.stream().mapToInt(panel -> panel.size).sum();
        BitSet dense = new BitSet();
        for (int k = 0; k < depth; k++) {
            int filled = 0;
            for (Panel panel : panels) {
                filled += panel.dense().filled(k);
            }
            dense.set(k, filled > DENSE_FROM * columns);
        }
        return dense;
    }

    SparseColumns byColumn(int width) {
        Cells cells = new Cells();
        for (int k = 0; k + 1 < starts.length; k++) {
            for (int at = starts[k]; at < starts[k + 1]; at++) {
                cells.add(k, columns[at], values[at]);
            }
        }
        return SparseColumns.of(cells, width, starts.length - 1);
    }

    /** {@code gram[i][j] += sum over k of sparse[k][i] * this[k][j]}. */
    void addProduct(SparseColumns sparse, double[][] gram) {
        for (int c = 0; c < sparse.columns.length; c++) {
            double[] target = gram[sparse.columns[c]];
            for (int e = sparse.starts[c]; e < sparse.starts[c + 1]; e++) {
                addRow(sparse.rows[e], sparse.values[e], target);
            }
        }
    }

    private void addRow(int k, double factor, double[] target) {
        for (int at = starts[k], end = starts[k + 1]; at < end; at++) {
            target[columns[at]] += factor * values[at];
        }
    }
}
