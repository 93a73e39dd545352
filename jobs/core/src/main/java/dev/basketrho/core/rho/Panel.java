package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The columns of N for a few products of one block. They are dense while G is kept in tiles, and otherwise sparse.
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

    /** Exactly one of these two holds the cells. */
    private @Nullable DenseCounts dense;

    private @Nullable SparseCounts sparse;

    private Cells log = new Cells();

    /** How many of the logged changes are in the rows. */
    private int written;

    interface CellVisitor {
        void visit(int k, int column, int count);
    }

    /** Makes an empty panel, which is sparse. */
    Panel(int index, int block, int width) {
        sparse = new SparseCounts(width);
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
        return dense != null ? dense.bytes() : SparseCounts.BYTES_PER_CELL * filledCells;
    }

    DenseCounts dense() {
        return requireNonNull(dense);
    }

    SparseCounts sparse() {
        return requireNonNull(sparse);
    }

    /** Moves the cells into the dense form, unless they are there. */
    void makeDense(int depth) {
        if (dense == null) {
            DenseCounts cells = new DenseCounts(width());
            forEachCell(depth, cells::add);
            dense = cells;
            sparse = null;
        }
    }

    /** Moves the cells into the sparse form, unless they are there. */
    void makeSparse(int depth) {
        if (sparse == null) {
            commit();
            SparseCounts cells = new SparseCounts(width());
            cells.add(SparseColumns.of(this, depth, (row, column, count) -> true), (column, before, after) -> {});
            sparse = cells;
            dense = null;
        }
    }

    int count(int k, int column) {
        return dense != null ? dense.count(k, column) : sparse().count(k, column);
    }

    /** Visits the cells that are not zero. Each column's rows come in ascending order. */
    void forEachCell(int depth, CellVisitor visitor) {
        for (int k = 0; dense != null && k < depth; k++) {
            int[] row = dense.row(k);
            for (int column = 0, end = dense.filled(k) == 0 ? 0 : size; column < end; column++) {
                if (row[column] != 0) {
                    visitor.visit(k, column, row[column]);
                }
            }
        }
        for (int column = 0; sparse != null && column < size; column++) {
            int[] rows = sparse.rowsOf(column);
            int[] counts = sparse.countsOf(column);
            for (int at = 0; at < rows.length; at++) {
                visitor.visit(rows[at], column, counts[at]);
            }
        }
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

    /** Brings the counts up to date with the log. A sparse panel cannot be rewound afterwards. */
    void catchUp() {
        if (sparse != null && log.size() > 0) {
            int depth = log.sortByRow();
            sparse.add(changes(depth), this::account);
            log = new Cells();
        }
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
        long before = dense().add(k, column, change);
        account(column, before, before + change);
    }

    private void account(int column, long before, long after) {
        filledCells += ((after | -after) >>> 63) - ((before | -before) >>> 63);
        sums[column] += after - before;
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
}
