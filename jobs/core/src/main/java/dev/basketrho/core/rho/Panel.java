package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.BadInputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The columns of N for a few products of one block, stored by row so that a row can be added as one vector. */
final class Panel {
    /** Doubles hold whole numbers up to 2^53; half of that leaves room for the partial sums of an update. */
    static final long SQUARES_LIMIT = 1L << 52;

    private static final long COUNT_LIMIT = 1L << 26;

    final int index;
    final int block;
    final @Nullable Product[] products;

    /** For each column, the sum of its counts and the sum of their squares, G_ii. */
    final long[] sums;

    final long[] squares;

    /** Columns from here on have never been used. */
    int size;

    /** No column has ever had a larger sum of squares. */
    long largestSquares;

    private int[] @Nullable [] rows = new int[0][];

    Panel(int index, int block, int width) {
        this.index = index;
        this.block = block;
        products = new Product[width];
        sums = new long[width];
        squares = new long[width];
    }

    int width() {
        return products.length;
    }

    /** Row k, or null if it has only ever been zero. */
    int @Nullable [] row(int k) {
        return k < rows.length ? rows[k] : null;
    }

    int count(int k, int column) {
        int[] row = row(k);
        return row == null ? 0 : row[column];
    }

    void add(int k, int column, long change) {
        int[] row = writableRow(k);
        long before = row[column];
        long after = before + change;
        long newSquares = squares[column] + after * after - before * before;
        if (Math.abs(after) >= COUNT_LIMIT || newSquares >= SQUARES_LIMIT) {
            throw new BadInputException("Product '" + requireNonNull(products[column]).id
                    + "' shares too many baskets for exact arithmetic: the squares of its pair counts add up to"
                    + " 2^52 or more. Count a shorter period, or leave the product out.");
        }
        row[column] = (int) after;
        sums[column] += change;
        squares[column] = newSquares;
        largestSquares = Math.max(largestSquares, newSquares);
    }

    /** Steps the counts alone back ({@code sign} -1) or forward again (1) over changes already added. */
    void replay(SparseColumns changes, int sign) {
        for (int c = 0; c < changes.columns.length; c++) {
            for (int e = changes.starts[c]; e < changes.starts[c + 1]; e++) {
                writableRow(changes.rows[e])[changes.columns[c]] += sign * changes.values[e];
            }
        }
    }

    private int[] writableRow(int k) {
        if (k >= rows.length) {
            rows = Arrays.copyOf(rows, k + 1 + k / 4);
        }
        int[] row = rows[k];
        if (row == null) {
            row = new int[width()];
            rows[k] = row;
        }
        return row;
    }
}
