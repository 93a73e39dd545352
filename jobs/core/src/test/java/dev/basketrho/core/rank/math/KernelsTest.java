package dev.basketrho.core.rank.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.rho.Blas;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private final Random random = new Random(1);

    @Test
    void cosinesHaveTheSameBitsWithAndWithoutBlas() {
        float[][] vectors = new float[301][320];
        for (float[] vector : vectors) {
            // Vectors that point much the same way have the largest sums.
            for (int d = 0; d < vector.length; d++) {
                vector[d] = (float) (3 + random.nextGaussian());
            }
            FloatVectors.normalise(vector);
        }
        List<float[]> plain = new ArrayList<>();
        List<float[]> quick = new ArrayList<>();
        new QuantizedCosines(vectors, false).forEach(List.of(vectors), (cosines, query) -> plain.add(cosines.clone()));
        new QuantizedCosines(vectors, Blas.isAvailable())
                .forEach(List.of(vectors), (cosines, query) -> quick.add(cosines.clone()));

        assertThat(quick).containsExactlyElementsOf(plain);
        for (int other = 0; other < vectors.length; other++) {
            float[] vector = vectors[other];
            assertThat((double) plain.get(300)[other])
                    .isCloseTo(
                            IntStream.range(0, 320)
                                    .mapToDouble(d -> vectors[300][d] * vector[d])
                                    .sum(),
                            within(5e-4));
        }
    }

    @Test
    void theBestAreThoseOfAStableSort() {
        for (int k = 1; k < 40; k++) {
            double[] scores = random.ints(100, -9, 9)
                    .asDoubleStream()
                    .map(score -> score == 0 && random.nextBoolean() ? -0.0 : score)
                    .toArray();
            TopK best = new TopK(k, -2);
            IntStream.range(0, scores.length).forEach(product -> best.offer(product, scores[product]));

            assertThat(best.indices())
                    .containsExactly(IntStream.range(0, scores.length)
                            .filter(product -> scores[product] > -2)
                            .boxed()
                            .sorted(Comparator.comparingDouble(product -> 0 - scores[product]))
                            .limit(k)
                            .mapToInt(Integer::intValue)
                            .toArray());
        }
    }
}
