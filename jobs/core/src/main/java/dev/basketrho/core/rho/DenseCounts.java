package dev.basketrho.core.rho;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A panel's cells, stored by row so that a row can be added as one vector. A row that has only ever been zero takes no memory. */
final class DenseCounts {
    private final int[] zeros;
    private int[] @Nullable [] rows = new int[0][];
    private int[] filled = new int[0];
    private long rowsInUse;

    DenseCounts(int width) {
        zeros = new int[width];
    }

    long bytes() {
        return rowsInUse * Integer.BYTES * zeros.length;
    }

    /** Returns row k, which the caller must not change. */
    int[] row(int k) {
        int[] row = k < rows.length ? rows[k] : null;
        return row == null ? zeros : row;
    }

    /** Returns the number of cells in row k that are not zero. */
    int filled(int k) {
        return k < filled.length ? filled[k] : 0;
    }

    int count(int k, int column) {
        return row(k)[column];
    }

    /** Changes a cell, and returns the count that it had. */
    int add(int k, int column, int change) {
        int[] row = writableRow(k);
        int before = row[column];
        int after = before + change;
        row[column] = after;
        filled[k] += ((after | -after) >>> 31) - ((before | -before) >>> 31);
        return before;
    }

    private int[] writableRow(int k) {
        if (k >= rows.length) {
            rows = Arrays.copyOf(rows, k + 1 + k / 4);
            filled = Arrays.copyOf(filled, rows.length);
        }
        int[] row = rows[k];
        if (row == null) {
            row = new int[zeros.length];
            rows[k] = row;
            rowsInUse++;
        }
        return row;
    }
}
