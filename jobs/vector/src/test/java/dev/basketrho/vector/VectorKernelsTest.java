package dev.basketrho.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.kernel.Kernels;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fastest kernels equal to the plain ones, to the last bit. */
class VectorKernelsTest {
    private final Kernels plain = new Kernels();
    private final Kernels fastest = Kernels.fastest();
    private final Random random = new Random(1);

    /** The other tests would otherwise compare the plain kernels with themselves. Most Arm processors have shorter vectors. */
    @Test
    void theVectorApiIsLoadedWithoutAnOptionForItsModule() {
        assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isEmpty();
        assertThat(fastest instanceof VectorKernels
                        || !System.getProperty("os.arch").equals("amd64"))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 4, 7, 16, 37, 64, 203})
    void sumsAreRoundedAlike(int n) {
        double[][] rows = Stream.generate(() -> random.doubles(n + 2, -1, 1).toArray())
                .limit(11)
                .toArray(double[][]::new);
        double[] weights = random.doubles(rows.length).toArray();
        double[] x = random.doubles(n + 2).toArray();
        double[][] dots = new double[2][rows.length];
        double[][] sums = {x.clone(), x.clone()};

        plain.dots(rows, 1, rows.length, x, n, dots[0]);
        fastest.dots(rows, 1, rows.length, x, n, dots[1]);
        plain.addCombination(sums[0], n, weights, rows, 1, rows.length);
        fastest.addCombination(sums[1], n, weights, rows, 1, rows.length);

        assertThat(dots[1]).containsExactly(dots[0]);
        assertThat(sums[1]).containsExactly(sums[0]);
    }

    @Test
    void searchesStopAtTheSamePlaces() {
        double[] values = random.ints(200, 0, 40).asDoubleStream().toArray();
        double[] thresholds = random.ints(200, 38, 41)
                .mapToDouble(at -> at == 40 ? Double.NaN : at)
                .toArray();
        float[] floats = new float[values.length];
        IntStream.range(0, values.length).forEach(at -> floats[at] = (float) values[at]);

        for (int from = 0; from < 150; from++) {
            assertThat(fastest.nextAbove(floats, from, from + 45, 38))
                    .isEqualTo(plain.nextAbove(floats, from, from + 45, 38));
            assertThat(fastest.nextReaching(values, from, from + 45, thresholds))
                    .isEqualTo(plain.nextReaching(values, from, from + 45, thresholds));
        }
    }
}
