package dev.basketrho.core.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.NormalizedGraph;
import dev.basketrho.core.rank.math.QuantizedCosines;
import dev.basketrho.core.rank.math.SpectralEmbedding;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.core.rank.math.SweepInverse;
import dev.basketrho.core.rank.selection.LocalEase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The ranker's mathematics against the formulas, on whole matrices in double precision. */
class AlgebraTest {
    @Property(tries = 20, seed = "1")
    void theSweepGivesTheInverse(@ForAll @IntRange(min = 1, max = 100) int size) {
        Random random = new Random(size);
        RealMatrix x = new Array2DRowRealMatrix(
                Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                        .limit(2L * size)
                        .toArray(double[][]::new));
        RealMatrix matrix = x.transposeMultiply(x).add(MatrixUtils.createRealIdentityMatrix(size));
        float[][] lower = new float[size][];
        for (int i = 0; i < size; i++) {
            lower[i] = new float[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = (float) matrix.getEntry(i, j);
            }
        }

        assertThat(SweepInverse.invertAndNegate(lower)).isTrue();
        RealMatrix inverse = MatrixUtils.inverse(matrix);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                assertThat((double) -lower[i][j]).isCloseTo(inverse.getEntry(i, j), within(1e-5));
            }
        }
    }

    @Test
    void anIndefiniteMatrixIsRefused() {
        assertThat(SweepInverse.invertAndNegate(new float[][] {{1}, {2, 1}})).isFalse();
    }

    /** With 15 products, every profile is a whole row and every companion takes part. */
    @Test
    void complementsAreEaseOnTheWeightedCounts() {
        PlantedShop shop = new PlantedShop(1, 6_000, 0.3);
        shop.baskets.removeIf(basket -> basket.isEmpty() || !basket.stream().allMatch(id -> id.startsWith("m0s")));
        CooccurrenceRows rows = new CooccurrenceRows();
        Assortment assortment = shop.count(batch -> rows.add(batch, id -> true));
        List<String> ids =
                assortment.eligible().stream().map(RankableProduct::id).toList();
        RealMatrix weights = new Array2DRowRealMatrix(15, 15);
        double lines = 0;
        for (List<String> basket : shop.baskets) {
            Set<String> held = new HashSet<>(basket);
            lines += held.size();
            held.forEach(one -> held.forEach(other -> weights.addToEntry(
                    ids.indexOf(one),
                    ids.indexOf(other),
                    Math.max(4, Math.rint(32 / Math.sqrt(Math.max(1, held.size() - 1)))))));
        }
        RealMatrix inverse = MatrixUtils.inverse(
                weights.add(MatrixUtils.createRealIdentityMatrix(15).scalarMultiply(110 * weights.getTrace() / lines)));

        LocalEase.Scores scored = new LocalEase(new PrunedMatrix(
                        Ranker.profile(assortment, rows, id -> true).rows(), assortment.totalCoPurchases()))
                .of(3);

        assertThat(scored.others()).hasSizeGreaterThan(5);
        for (int at = 0; at < scored.others().length; at++) {
            int j = scored.others()[at];
            double novelty = Math.pow(weights.getEntry(j, j) * 15 / weights.getTrace(), -0.09);
            assertThat(scored.scores()[at])
                    .isCloseTo(-inverse.getEntry(3, j) / inverse.getEntry(j, j) * novelty, within(1e-6));
        }
    }

    /** With 20 products there are as many columns, so the iteration must give the four leading eigenvectors themselves. */
    @Test
    void vectorsAreTheLeadingEigenvectorsOfTheNormalisedGraph() {
        Random random = new Random(2);
        RealMatrix links = new Array2DRowRealMatrix(20, 20);
        List<NormalizedGraph.Edges> lists = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            NormalizedGraph.Edges own = new NormalizedGraph.Edges(
                    new int[] {(i + 1) % 20, (i + 2 + random.nextInt(3)) % 20},
                    random.doubles(2, 0.5, 2).toArray());
            for (int at = 0; at < 2; at++) {
                links.addToEntry(i, own.others()[at], own.strengths()[at]);
                links.addToEntry(own.others()[at], i, own.strengths()[at]);
            }
            lists.add(own);
        }
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(Arrays.stream(links.getData())
                .mapToDouble(row -> 1 / Math.sqrt(Arrays.stream(row).sum()))
                .toArray());
        EigenDecompositionSymmetric eigen =
                new EigenDecompositionSymmetric(scale.multiply(links).multiply(scale));
        IntFunction<RealVector> exact = i -> MatrixUtils.createRealVector(IntStream.rangeClosed(1, 4)
                .mapToDouble(d -> eigen.getEigenvector(d).getEntry(i) * Math.pow(eigen.getEigenvalue(d), 0.6))
                .toArray());

        float[][] vectors = SpectralEmbedding.finish(List.of(SpectralEmbedding.iterate(
                new NormalizedGraph(lists),
                IntStream.range(0, 20).mapToObj(i -> "p" + i).toList(),
                4,
                Subtask.ALONE)));

        new QuantizedCosines(vectors).forEach(Arrays.asList(vectors), (cosines, i) -> {
            for (int j = 0; j < 20; j++) {
                assertThat((double) cosines[j]).isCloseTo(exact.apply(i).cosine(exact.apply(j)), within(2e-3));
            }
        });
    }
}
