package dev.basketrho.core.rank.math;

import dev.basketrho.core.Internal;
import java.util.stream.IntStream;

/** Operations on single-precision vectors, in loops that the JIT compiler can vectorise. */
@Internal
public final class FloatVectors {
    private FloatVectors() {}

    public static void addScaled(float[] sum, float factor, float[] x) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * x[i];
        }
    }

    /** Adds each {@code factors[r] * rows[r]} to the start of the sum. The rows must be a multiple of four. */
    static void addCombination(float[] sum, int length, float[] factors, float[][] rows) {
        for (int r = 0; r < factors.length; r += 4) {
            addFour(sum, length, factors, rows, r);
        }
    }

    private static void addFour(float[] sum, int length, float[] factors, float[][] rows, int r) {
        float a = factors[r];
        float b = factors[r + 1];
        float c = factors[r + 2];
        float d = factors[r + 3];
        float[] w = rows[r];
        float[] x = rows[r + 1];
        float[] y = rows[r + 2];
        float[] z = rows[r + 3];
        for (int i = 0; i < length; i++) {
            sum[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
        }
    }

    /** The indices of a systematic sample: {@code count} evenly spaced vectors out of {@code size}. */
    public static IntStream evenSample(int count, int size) {
        return IntStream.range(0, count).map(at -> (int) ((long) at * size / count));
    }

    /** Scales a vector to length 1, unless it is zero. */
    public static void normalise(float[] vector) {
        double squares = 0;
        for (float value : vector) {
            squares += (double) value * value;
        }
        for (int i = 0; squares > 0 && i < vector.length; i++) {
            vector[i] = (float) (vector[i] / Math.sqrt(squares));
        }
    }
}
