package dev.basketrho.core.rank.math;

import dev.basketrho.core.Internal;
import java.util.Arrays;

/** Collects the k highest scores with their indices. Of equal scores, the one that was offered first wins. */
@Internal
public final class TopK {
    private final int[] indices;
    private final double[] scores;
    private int size;
    private double threshold;

    /** Scores that do not exceed the threshold are ignored. */
    public TopK(int k, double threshold) {
        indices = new int[k];
        scores = new double[k];
        this.threshold = threshold;
    }

    public void offer(int index, double score) {
        if (score > threshold) {
            insert(index, score);
        }
    }

    private void insert(int index, double score) {
        int at = 0;
        // A binary search on sign bits, which avoids unpredictable branches. Adding 0 turns -0 into +0.
        for (int left = size; left > 0; left /= 2) {
            int goesBefore = (int) (Double.doubleToRawLongBits(scores[at + (left - 1) / 2] - score + 0.0) >> 63);
            at += ~goesBefore & ((left + 1) / 2);
        }
        size = Math.min(size + 1, scores.length);
        System.arraycopy(scores, at, scores, at + 1, size - at - 1);
        System.arraycopy(indices, at, indices, at + 1, size - at - 1);
        scores[at] = score;
        indices[at] = index;
        if (size == scores.length) {
            threshold = scores[size - 1];
        }
    }

    /** The indices by falling score. */
    public int[] indices() {
        return Arrays.copyOf(indices, size);
    }

    public double[] scores() {
        return Arrays.copyOf(scores, size);
    }

    /** The score that a new entry must exceed. No score that was left out is higher. */
    public double threshold() {
        return threshold;
    }
}
