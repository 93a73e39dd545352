package dev.basketrho.core.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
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
            Floats.normalise(vector);
        }
        List<float[]> plain = new ArrayList<>();
        List<float[]> quick = new ArrayList<>();
        new Cosines(vectors, false).forEach(List.of(vectors), (query, cosines) -> plain.add(cosines.clone()));
        new Cosines(vectors, Blas.isAvailable())
                .forEach(List.of(vectors), (query, cosines) -> quick.add(cosines.clone()));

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
            Best best = new Best(k, -2);
            IntStream.range(0, scores.length).forEach(product -> best.offer(product, scores[product]));

            assertThat(best.products())
                    .containsExactly(IntStream.range(0, scores.length)
                            .filter(product -> scores[product] > -2)
                            .boxed()
                            .sorted(Comparator.comparingDouble(product -> 0 - scores[product]))
                            .limit(k)
                            .mapToInt(Integer::intValue)
                            .toArray());
        }
    }

    @Test
    void aRowAddsUpChangesTooLargeForOneEntry() {
        CooccurrenceRows rows = new CooccurrenceRows();
        long baskets = 0;
        long bonus = 0;
        for (int i = 0; i < 500; i++) {
            long[] change = {random.nextLong(-200_000, 200_000), random.nextLong(-9_000_000, 9_000_000)};
            rows.add(
                    new PairChanges(
                            new String[] {"a", "b"}, new int[] {0}, new int[] {1}, new long[] {change[0]}, new long[] {
                                change[1]
                            }),
                    id -> true);
            baskets += change[0];
            bonus += change[1];
        }

        List<Long> found = new ArrayList<>();
        rows.forEach(rows.numberOf("a"), (other, both, more) -> found.addAll(List.of((long) other, both, more)));
        assertThat(found).containsExactly((long) rows.numberOf("b"), baskets, bonus);
    }
}
