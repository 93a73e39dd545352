package dev.basketrho.core.rho;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** The non-zero cells of a panel, or of a change to one, column by column. */
final class SparseColumns {
    /** The columns that have a cell, ascending. The cells of {@code columns[c]} run from {@code starts[c]}. */
    final int[] columns;

    final int[] starts;
    final int[] rows;
    final int[] values;

    private SparseColumns(int[] columns, int[] starts, int[] rows, int[] values) {
        this.columns = columns;
        this.starts = starts;
        this.rows = rows;
        this.values = values;
    }

    /** The counts of a panel that a filter keeps. */
    static SparseColumns of(Panel panel, int depth, CellFilter keep) {
        Cells cells = new Cells();
        panel.forEachCell(depth, (k, column, count) -> {
            if (keep.test(k, column, count)) {
                cells.add(k, column, count);
            }
        });
        return of(cells, panel.size, depth);
    }

    /** Adds up the cells at one place. */
    static SparseColumns of(Cells cells, int width, int depth) {
        int[] ends = new int[width];
        int[] order = orderByColumn(cells, ends);
        IntArrayList columns = new IntArrayList();
        IntArrayList starts = IntArrayList.of(0);
        IntArrayList rows = new IntArrayList(order.length);
        IntArrayList values = new IntArrayList(order.length);
        int[] totals = new int[depth];
        for (int column = 0, from = 0; column < width; from = ends[column++]) {
            for (int e = from; e < ends[column]; e++) {
                totals[cells.row(order[e])] += cells.value(order[e]);
            }
            for (int e = from; e < ends[column]; e++) {
                int row = cells.row(order[e]);
                if (totals[row] != 0) {
                    rows.add(row);
                    values.add(totals[row]);
                    totals[row] = 0;
                }
            }
            if (rows.size() > starts.topInt()) {
                columns.add(column);
                starts.add(rows.size());
            }
        }
        return new SparseColumns(columns.toIntArray(), starts.toIntArray(), rows.toIntArray(), values.toIntArray());
    }

    /** Puts the cells of each column in the order of their values. */
    void sortByValue() {
        for (int c = 0; c < columns.length; c++) {
            IntArrays.radixSort(values, rows, starts[c], starts[c + 1]);
        }
    }

    interface CellFilter {
        boolean test(int row, int column, int count);
    }

    /** A counting sort, which leaves in {@code ends} where each column's cells stop. */
    private static int[] orderByColumn(Cells cells, int[] ends) {
        for (int e = 0; e < cells.size(); e++) {
            ends[cells.column(e)]++;
        }
        for (int column = 0, start = 0; column < ends.length; column++) {
            int count = ends[column];
            ends[column] = start;
            start += count;
        }
        int[] order = new int[cells.size()];
        for (int e = 0; e < order.length; e++) {
            order[ends[cells.column(e)]++] = e;
        }
        return order;
    }
}
