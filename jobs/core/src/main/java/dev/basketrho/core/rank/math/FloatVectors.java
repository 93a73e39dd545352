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
