package dev.basketrho.core.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.Oracle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusteringTest {
    private static final int POINTS = 30;

    private final Distances distances = new Distances(POINTS);

    ClusteringTest() {
        PrimitiveIterator.OfDouble rho = Arrays.stream(Oracle.values("rho")).iterator();
        for (int i = 0; i < POINTS; i++) {
            for (int j = i + 1; j < POINTS; j++) {
                distances.setRho(i, j, rho.nextDouble());
            }
        }
    }

    private static List<List<Integer>> members(Tree tree) {
        List<List<Integer>> members =
                IntStream.range(0, tree.leaves()).mapToObj(List::of).collect(Collectors.toCollection(ArrayList::new));
        tree.merges()
                .forEach(merge -> members.add(
                        Stream.concat(members.get(merge.left()).stream(), members.get(merge.right()).stream())
                                .toList()));
        return members;
    }

    @Test
    void theTreeIsRs() {
        Clustering clustering = Clustering.of(distances, 5);

        Tree tree = clustering.tree();
        assertThat(tree.merges().stream().mapToDouble(Tree.Merge::height).toArray())
                .containsExactly(Oracle.values("ward.heights"), within(1e-9));
        assertThat(clustering.cophenetic()).isCloseTo(Oracle.value("ward.cophenetic"), within(1e-9));
        List<List<Integer>> members = members(tree);
        PrimitiveIterator.OfDouble joins =
                Arrays.stream(Oracle.values("ward.joins")).iterator();
        double[] cut = Oracle.values("ward.cut");
        for (int i = 0; i < POINTS; i++) {
            for (int j = i + 1; j < POINTS; j++) {
                List<Integer> pair = List.of(i, j);
                int node = IntStream.range(0, members.size())
                        .filter(each -> members.get(each).containsAll(pair))
                        .findFirst()
                        .orElseThrow();
                assertThat(tree.merges().get(node - POINTS).height()).isCloseTo(joins.nextDouble(), within(1e-9));
                assertThat(clustering.wardClusters()[i] == clustering.wardClusters()[j])
                        .isEqualTo(cut[i] == cut[j]);
            }
        }
    }

    @Test
    void theShelfKeepsBranchesTogetherAndIsShorterThanThePlainOrder() {
        Tree tree = Ward.cluster(distances);

        int[] shelf = ShelfOrder.of(tree, distances);

        List<Integer> places = Arrays.stream(shelf).boxed().toList();
        assertThat(members(tree)).allSatisfy(branch -> {
            IntSummaryStatistics span =
                    branch.stream().mapToInt(places::indexOf).summaryStatistics();
            assertThat(span.getMax() - span.getMin() + 1).isEqualTo(branch.size());
        });
        assertThat(length(shelf)).isLessThan(0.95 * length(tree.leafOrder()));
    }

    private double length(int[] order) {
        return IntStream.range(1, order.length)
                .mapToDouble(place -> distances.between(order[place - 1], order[place]))
                .sum();
    }

    @Property(tries = 50, seed = "1")
    void kMeansLeavesEachPointNearestItsOwnCentre(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int k) {
        double[] angles = new Random(seed).doubles(40, 0, 2 * Math.PI).toArray();
        Distances circle = new Distances(angles.length);
        IntStream.range(0, angles.length)
                .forEach(i -> IntStream.range(0, i).forEach(j -> circle.setRho(i, j, Math.cos(angles[i] - angles[j]))));

        int[] clusters = KMeans.refine(
                circle, IntStream.range(0, angles.length).map(i -> i % k).toArray());

        double[][] centres = new double[k][];
        Arrays.setAll(centres, c -> {
            double[] own = IntStream.range(0, angles.length)
                    .filter(i -> clusters[i] == c)
                    .mapToDouble(i -> angles[i])
                    .toArray();
            return new double[] {
                Arrays.stream(own).map(Math::cos).average().orElseThrow(),
                Arrays.stream(own).map(Math::sin).average().orElseThrow()
            };
        });
        for (int i = 0; i < angles.length; i++) {
            double angle = angles[i];
            double[] away = Arrays.stream(centres)
                    .mapToDouble(centre -> Math.hypot(centre[0] - Math.cos(angle), centre[1] - Math.sin(angle)))
                    .toArray();
            assertThat(away[clusters[i]]).isCloseTo(Arrays.stream(away).min().orElseThrow(), within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 25})
    void equalDistancesGiveAValidTree(int points) {
        Distances equal = new Distances(points);
        IntStream.range(0, points).forEach(i -> IntStream.range(0, i).forEach(j -> equal.setRho(i, j, 0.3)));

        Clustering clustering = Clustering.of(equal, null);

        assertThat(members(clustering.tree()).get(2 * points - 2))
                .hasSize(points)
                .doesNotHaveDuplicates();
        assertThat(clustering.cophenetic()).isNaN();
        assertThat(Arrays.stream(clustering.wardClusters()).distinct()).hasSize(clustering.clusters());
    }

    @Test
    void aScratchFileChangesNothingAndIsRemoved(@TempDir Path folder) throws IOException {
        Random random = new Random(3);
        Distances distances = new Distances(90);
        for (int i = 0; i < distances.size(); i++) {
            for (int j = 0; j < i; j++) {
                distances.setRho(i, j, random.nextDouble());
            }
        }
        Distances some = distances.narrowedTo(
                IntStream.range(0, 90).filter(point -> point % 7 > 0).toArray());
        Clustering inMemory = Clustering.of(some, 5);

        assertThat(Clustering.of(some, 5, folder.resolve("scratch")))
                .usingRecursiveComparison()
                .isEqualTo(inMemory);
        assertThat(folder).isEmptyDirectory();
    }
}
