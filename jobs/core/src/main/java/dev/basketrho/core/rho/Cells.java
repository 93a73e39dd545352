package dev.basketrho.core.rho;

import java.util.Arrays;

/** A list of (row, column, value), in the order given. One place may come more than once. */
final class Cells {
    private int[] triples = new int[48];
    private int size;

    void add(int row, int column, int value) {
        if (3 * size == triples.length) {
            triples = Arrays.copyOf(triples, 2 * triples.length);
        }
        triples[3 * size] = row;
        triples[3 * size + 1] = column;
        triples[3 * size++ + 2] = value;
    }

    int size() {
        return size;
    }

    int row(int cell) {
        return triples[3 * cell];
    }

    int column(int cell) {
        return triples[3 * cell + 1];
    }

    int value(int cell) {
        return triples[3 * cell + 2];
    }

    /** A counting sort, which keeps the order within a row. It returns the last row plus one. */
    int sortByRow() {
        int rows = 0;
        for (int cell = 0; cell < size; cell++) {
            rows = Math.max(rows, row(cell) + 1);
        }
        int[] starts = new int[rows + 1];
        for (int cell = 0; cell < size; cell++) {
            starts[row(cell) + 1] += 3;
        }
        for (int row = 0; row < rows; row++) {
            starts[row + 1] += starts[row];
        }
        int[] sorted = new int[3 * size];
        for (int cell = 0; cell < size; cell++) {
            int at = starts[row(cell)];
            starts[row(cell)] = at + 3;
            sorted[at] = row(cell);
            sorted[at + 1] = column(cell);
            sorted[at + 2] = value(cell);
        }
        triples = sorted;
        return rows;
    }

    void clear() {
        size = 0;
    }
}
