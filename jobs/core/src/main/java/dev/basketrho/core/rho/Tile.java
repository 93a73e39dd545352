package dev.basketrho.core.rho;

import java.util.Arrays;

/** The part of G between two panels. {@code down} is never the later of the two. */
final class Tile {
    final Panel down;
    final Panel across;

    /** Whole numbers, indexed by a column of {@code down} and then one of {@code across}. */
    final double[][] gram;

    Tile(Panel down, Panel across) {
        this.down = down;
        this.across = across;
        gram = new double[down.width()][across.width()];
    }

    long bytes() {
        return (long) Double.BYTES * down.width() * across.width();
    }

    void clear() {
        for (double[] row : gram) {
            Arrays.fill(row, 0);
        }
    }
}
