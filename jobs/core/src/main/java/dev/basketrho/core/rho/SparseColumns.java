package dev.basketrho.core.rho;

import it.unimi.dsi.fastutil.ints.IntArrayList;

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
        Builder cells = new Builder();
        for (int k = 0; k < depth; k++) {
            int[] row = panel.row(k);
            for (int column = 0; row != null && column < panel.size; column++) {
                if (row[column] != 0 && keep.test(column, row[column])) {
                    cells.add(k, column, row[column]);
                }
            }
        }
        return cells.build(panel.size, depth);
    }

    interface CellFilter {
        boolean test(int column, int count);
    }

    /** Collects cells in any order, and adds up those at one place. */
    static final class Builder {
        private final IntArrayList rows = new IntArrayList();
        private final IntArrayList columns = new IntArrayList();
        private final IntArrayList values = new IntArrayList();

        void add(int row, int column, int value) {
            rows.add(row);
            columns.add(column);
            values.add(value);
        }

        SparseColumns build(int width, int depth) {
            int[] ends = new int[width];
            int[] order = orderByColumn(ends);
            IntArrayList usedColumns = new IntArrayList();
            IntArrayList starts = IntArrayList.of(0);
            IntArrayList mergedRows = new IntArrayList(order.length);
            IntArrayList mergedValues = new IntArrayList(order.length);
            int[] totals = new int[depth];
            for (int column = 0, from = 0; column < width; from = ends[column++]) {
                for (int e = from; e < ends[column]; e++) {
                    totals[rows.getInt(order[e])] += values.getInt(order[e]);
                }
                for (int e = from; e < ends[column]; e++) {
                    int row = rows.getInt(order[e]);
                    if (totals[row] != 0) {
                        mergedRows.add(row);
                        mergedValues.add(totals[row]);
                        totals[row] = 0;
                    }
                }
                if (mergedRows.size() > starts.topInt()) {
                    usedColumns.add(column);
                    starts.add(mergedRows.size());
                }
            }
            return new SparseColumns(
                    usedColumns.toIntArray(), starts.toIntArray(), mergedRows.toIntArray(), mergedValues.toIntArray());
        }

        /** A counting sort, which leaves in {@code ends} where each column's cells stop. */
        private int[] orderByColumn(int[] ends) {
            for (int e = 0; e < columns.size(); e++) {
                ends[columns.getInt(e)]++;
            }
            for (int column = 0, start = 0; column < ends.length; column++) {
                int cells = ends[column];
                ends[column] = start;
                start += cells;
            }
            int[] order = new int[columns.size()];
            for (int e = 0; e < order.length; e++) {
                order[ends[columns.getInt(e)]++] = e;
            }
            return order;
        }
    }
}
