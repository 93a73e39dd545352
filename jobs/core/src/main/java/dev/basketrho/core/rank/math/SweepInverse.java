package dev.basketrho.core.rank.math;

import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Inverts a positive definite matrix in place with the sweep operator (Goodnight, 1979), in n^3 / 2 steps. The pivots
 * are taken in blocks, so that a large matrix passes through the cache once for each block.
 */
@Internal
public final class SweepInverse {
    private static final int BLOCK = 32;
    private static final int PARALLEL_FROM = 1000;

    private SweepInverse() {}

    /**
     * Replaces a matrix with minus its inverse. If it is not positive definite, it is spoiled and false is returned.
     *
     * @param lower the lower triangle: row i has the columns up to and including i
     */
    public static boolean invertAndNegate(float[][] lower) {
        for (int first = 0; first < lower.length; first += BLOCK) {
            if (!sweep(lower, first, Math.min(lower.length, first + BLOCK))) {
                return false;
            }
        }
        return true;
    }

    private static boolean sweep(float[][] lower, int first, int end) {
        int size = lower.length;
        float[][] pivots = new float[end - first][size];
        for (int k = first; k < end; k++) {
            for (int j = 0; j < size; j++) {
                pivots[k - first][j] = lower[Math.max(k, j)][Math.min(k, j)];
            }
        }
        float[][] pivotRows = new float[(pivots.length + 3) / 4 * 4][];
        Arrays.fill(pivotRows, new float[size]);
        for (int k = 0; k < pivots.length; k++) {
            if (!(pivots[k][first + k] > 0)) {
                return false;
            }
            pivotRows[k] = pivots[k].clone();
            pivot(pivots, k, first + k);
        }
        IntStream outside = IntStream.range(0, size).filter(i -> i < first || i >= end);
        (size < PARALLEL_FROM ? outside : outside.parallel()).forEach(i -> {
            float[] factors = new float[pivotRows.length];
            for (int k = 0; k < pivots.length; k++) {
                factors[k] = -pivotRows[k][i] / pivotRows[k][first + k];
            }
            FloatVectors.addCombination(lower[i], i + 1, factors, pivotRows);
        });
        for (int k = first; k < end; k++) {
            for (int j = 0; j < size; j++) {
                lower[Math.max(k, j)][Math.min(k, j)] = pivots[k - first][j];
            }
        }
        return true;
    }

    private static void pivot(float[][] pivots, int row, int column) {
        float[] own = pivots[row];
        float pivot = own[column];
        for (float[] other : pivots) {
            if (other != own) {
                float factor = other[column] / pivot;
                FloatVectors.addScaled(other, -factor, own);
                other[column] = factor;
            }
        }
        for (int j = 0; j < own.length; j++) {
            own[j] /= pivot;
        }
        own[column] = -1 / pivot;
    }
}
