package dev.basketrho.core.rho;

import java.util.Arrays;

/** A panel's columns in memory that is proportional to the cells that are not zero. Each column lists its rows in ascending order. */
final class SparseCounts {
    static final int BYTES_PER_CELL = 2 * Integer.BYTES;

    private final int[][] rows;
    private final int[][] counts;

    /** Hears of a cell whose count has changed. */
    interface Observer {
        void changed(int column, long before, long after);
    }

    SparseCounts(int width) {
        rows = new int[width][0];
        counts = new int[width][0];
    }

    int[] rowsOf(int column) {
        return rows[column];
    }

    int[] countsOf(int column) {
        return counts[column];
    }

    int count(int k, int column) {
        int at = Arrays.binarySearch(rows[column], k);
        return at < 0 ? 0 : counts[column][at];
    }

    /** Adds changes whose rows ascend within each column. */
    void add(SparseColumns changes, Observer observer) {
        for (int c = 0; c < changes.columns.length; c++) {
            merge(changes.columns[c], changes, changes.starts[c], changes.starts[c + 1], observer);
        }
    }

    private void merge(int column, SparseColumns changes, int from, int to, Observer observer) {
        int[] oldRows = rows[column];
        int[] oldCounts = counts[column];
        int[] newRows = new int[oldRows.length + to - from];
        int[] newCounts = new int[newRows.length];
        int old = 0;
        int size = 0;
        for (int change = from; change <= to; change++) {
            int k = change < to ? changes.rows[change] : Integer.MAX_VALUE;
            for (; old < oldRows.length && oldRows[old] < k; old++, size++) {
                newRows[size] = oldRows[old];
                newCounts[size] = oldCounts[old];
            }
            if (change < to) {
                long before = old < oldRows.length && oldRows[old] == k ? oldCounts[old++] : 0;
                long after = before + changes.values[change];
                observer.changed(column, before, after);
                newRows[size] = k;
                newCounts[size] = (int) after;
                size += after == 0 ? 0 : 1;
            }
        }
        rows[column] = size == newRows.length ? newRows : Arrays.copyOf(newRows, size);
        counts[column] = size == newRows.length ? newCounts : Arrays.copyOf(newCounts, size);
    }

    /** Returns the sum of the products of a column here and a column there, which is one cell of G. */
    long dot(int column, SparseCounts there, int otherColumn) {
        int[] own = rows[column];
        int[] other = there.rows[otherColumn];
        long sum = 0;
        for (int at = 0, otherAt = 0; at < own.length && otherAt < other.length; ) {
            int order = Integer.compare(own[at], other[otherAt]);
            sum += order == 0 ? (long) counts[column][at] * there.counts[otherColumn][otherAt] : 0;
            at += order <= 0 ? 1 : 0;
            otherAt += order >= 0 ? 1 : 0;
        }
        return sum;
    }
}
