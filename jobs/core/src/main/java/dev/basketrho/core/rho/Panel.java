package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.BadInputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The columns of N for a few products of one block, stored by row so that a row can be added as one vector.
 *
 * <p>Changes wait in a log and are written together, which is much kinder to the cache than writing them as they come.
 */
final class Panel {
    /** Doubles hold whole numbers up to 2^53; half of that leaves room for the partial sums of an update. */
    static final long SQUARES_LIMIT = 1L << 52;

    private static final long COUNT_LIMIT = 1L << 26;

    /** A longer log is written row by row, which spares the processor most of its waits for memory. */
    private static final int SORTED_FROM = 1 << 15;

    final int index;
    final int block;
    final @Nullable Product[] products;

    /** For each column, the sum of its counts and the sum of their squares, G_ii. */
    final long[] sums;

    final long[] squares;

    /** No count of a column has ever been larger. */
    final int[] peaks;

    /** The cells that are not zero. */
    long filledCells;

    /** Columns from here on have never been used. */
    int size;

    /** No column has ever had a larger sum of squares. */
    long largestSquares;

    private int[] @Nullable [] rows = new int[0][];
    private long rowsInUse;
    private int[] filled = new int[0];
    private final Cells log = new Cells();

    /** How many of the logged changes are in the rows. */
    private int written;

    Panel(int index, int block, int width) {
        this.index = index;
        this.block = block;
        products = new Product[width];
        sums = new long[width];
        squares = new long[width];
        peaks = new int[width];
    }

    int width() {
        return products.length;
    }

    long bytes() {
        return rowsInUse * Integer.BYTES * width();
    }

    /** Row k, or null if it has only ever been zero. */
    int @Nullable [] row(int k) {
        return k < rows.length ? rows[k] : null;
    }

    /** The cells of row k that are not zero. */
    int filled(int k) {
        return k < filled.length ? filled[k] : 0;
    }

    int count(int k, int column) {
        int[] row = row(k);
        return row == null ? 0 : row[column];
    }

    void add(int k, int column, long change) {
        if (Math.abs(change) >= COUNT_LIMIT) {
            throw tooLarge(column);
        }
        log.add(k, column, (int) change);
    }

    int loggedChanges() {
        return log.size();
    }

    SparseColumns changes(int depth) {
        return SparseColumns.of(log, size, depth);
    }

    /** Brings the counts up to date with the log. */
    void catchUp() {
        if (written == 0 && log.size() >= SORTED_FROM) {
            log.sortByRow();
        }
        for (; written < log.size(); written++) {
            write(log.row(written), log.column(written), log.value(written));
        }
    }

    /** Takes the counts back to the start of the log. */
    void rewind() {
        for (; written > 0; written--) {
            write(log.row(written - 1), log.column(written - 1), -log.value(written - 1));
        }
    }

    /** Catches up, and starts a new log. */
    void commit() {
        catchUp();
        log.clear();
        written = 0;
    }

    private void write(int k, int column, int change) {
        int[] row = writableRow(k);
        long before = row[column];
        long after = before + change;
        row[column] = (int) after;
        int moreFilled = (int) (((after | -after) >>> 63) - ((before | -before) >>> 63));
        filled[k] += moreFilled;
        filledCells += moreFilled;
        sums[column] += change;
        peaks[column] = Math.max(peaks[column], (int) after);
        squares[column] += after * after - before * before;
        largestSquares = Math.max(largestSquares, squares[column]);
        if (largestSquares >= SQUARES_LIMIT) {
            throw tooLarge(column);
        }
    }

    private BadInputException tooLarge(int column) {
        return new BadInputException("Product '" + requireNonNull(products[column]).id
                + "' is bought with other products too often for rho to be computed exactly"
                + " (the squares of its pair counts add up to 2^52 or more)."
                + " Count a shorter period, or leave the product out with --exclude.");
    }

    private int[] writableRow(int k) {
        if (k >= rows.length) {
            rows = Arrays.copyOf(rows, k + 1 + k / 4);
            filled = Arrays.copyOf(filled, rows.length);
        }
        int[] row = rows[k];
        if (row == null) {
            row = new int[width()];
            rows[k] = row;
            rowsInUse++;
        }
        return row;
    }
}
