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

    void clear() {
        size = 0;
    }
}
