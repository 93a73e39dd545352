package dev.basketrho.core.rank;

import java.util.Arrays;

/** The k highest of the scores offered. Of equal ones, the first offered wins. */
final class Best {
    private final int[] products;
    private final double[] scores;
    private int size;
    private double floor;

    /** Only a score above the floor is wanted. */
    Best(int k, double floor) {
        products = new int[k];
        scores = new double[k];
        this.floor = floor;
    }

    void offer(int product, double score) {
        if (score > floor) {
            insert(product, score);
        }
    }

    private void insert(int product, double score) {
        int at = 0;
        // The search goes by sign bits, as the processor cannot predict its branches. Adding 0 makes -0 positive.
        for (int left = size; left > 0; left /= 2) {
            int goesBefore = (int) (Double.doubleToRawLongBits(scores[at + (left - 1) / 2] - score + 0.0) >> 63);
            at += ~goesBefore & ((left + 1) / 2);
        }
        size = Math.min(size + 1, scores.length);
        System.arraycopy(scores, at, scores, at + 1, size - at - 1);
        System.arraycopy(products, at, products, at + 1, size - at - 1);
        scores[at] = score;
        products[at] = product;
        if (size == scores.length) {
            floor = scores[size - 1];
        }
    }

    /** Best first. */
    int[] products() {
        return Arrays.copyOf(products, size);
    }

    double[] scores() {
        return Arrays.copyOf(scores, size);
    }

    /** No score that was left out is higher. */
    double floor() {
        return floor;
    }
}
