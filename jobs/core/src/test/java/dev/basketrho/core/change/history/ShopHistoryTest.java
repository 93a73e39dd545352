package dev.basketrho.core.change.history;

import static dev.basketrho.core.change.MissionShop.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.change.DailyChecks;
import dev.basketrho.core.change.MissionShop;
import dev.basketrho.core.change.MissionShop.Basket;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What is kept for alerts, and that it stays bounded. */
@Tag("long")
class ShopHistoryTest {
    private static DailyChecks checks(List<List<Basket>> days) {
        return new DailyChecks().over(days, id -> false);
    }

    private static long bytesAt(int basketsOfMission) {
        DailyChecks checks = checks(MissionShop.days(3, MissionShop.UNCHANGED, (day, mission) -> basketsOfMission));
        return checks.logs.values().stream().mapToLong(log -> log.length).sum()
                + checks.shop.steps().stream()
                        .mapToLong(step -> step.sales().length + step.sample().length)
                        .sum();
    }

    @Test
    void pastSomeTrafficTheStateStopsGrowing() {
        assertThat(bytesAt(3_000)).isCloseTo(bytesAt(300), Percentage.withPercentage(2));
    }

    @Test
    void aProductThatIsLongGoneLeavesNothingAndItsNumberIsUsedAgain() {
        // Each day has its own two products.
        List<List<Basket>> days = IntStream.range(0, 200)
                .mapToObj(day -> Collections.nCopies(300, new Basket(day * DAY, List.of("a" + day, "b" + day))))
                .toList();
        DailyChecks checks = checks(days);

        assertThat(checks.shop.steps()).hasSize(56);
        assertThat(checks.shop.ids()).hasSize(112).contains("a144", "b199");
        assertThat(checks.logs.values().stream().map(log -> log.length).distinct())
                .hasSizeLessThan(4);
    }

    @Test
    void oneLongWindowGivesTheSameStepsAsDailyOnes() {
        List<List<Basket>> days = MissionShop.days(130, MissionShop.UNCHANGED, (day, mission) -> 31);
        ShopHistory atOnce = new ShopHistory(DailyChecks.SETTINGS);
        atOnce.advance(days.stream().map(MissionShop::pack).toList(), 130 * DAY, id -> true, Replacements.NONE);

        Function<TimeStep, List<Object>> content = step -> List.of(step.start(), step.end(), step.baskets());
        assertThat(atOnce.steps().stream().map(content))
                .hasSize(56)
                .isEqualTo(checks(days).shop.steps().stream().map(content).toList());
    }

    @Test
    void aShopOfHugeBasketsOrOfOneProductHasNothingToWatch() {
        List<String> huge = IntStream.range(0, 101).mapToObj(String::valueOf).toList();
        for (List<String> ids : List.of(huge, List.of("only"))) {
            DailyChecks checks = new DailyChecks()
                    .over(
                            IntStream.range(0, 30)
                                    .mapToObj(day -> Collections.nCopies(300, new Basket(day * DAY, ids)))
                                    .toList(),
                            id -> true);

            assertThat(checks.changes).isEmpty();
            assertThat(checks.coverage.watched()).isEqualTo(ids.size() == 1 ? 1 : 0);
        }
    }

    @Test
    void theVectorsSpanTheLeadingEigenvectorsOfTheDenseMatrix() {
        // Four missions have three eigenvalues that stand clear of the rest.
        List<Basket> baskets =
                MissionShop.days(1, MissionShop.UNCHANGED, (day, mission) -> mission < 4 ? 250 : 0).get(0).stream()
                        .map(basket -> new Basket(
                                0,
                                basket.ids().stream()
                                        .filter(id -> Integer.parseInt(id.substring(1)) < 36)
                                        .toList()))
                        .toList();
        ShopSnapshot shop = new ShopHistory(DailyChecks.SETTINGS)
                .advance(List.of(MissionShop.pack(baskets)), DAY, id -> true, Replacements.NONE)
                .snapshot();
        List<String> ids = shop.ids();
        float[] vectors = ProductEmbedding.fit(shop.steps(), ids.size(), new float[0], 60);

        double[][] w = new double[36][36];
        for (Basket basket : baskets) {
            for (String a : basket.ids()) {
                for (String b : basket.ids()) {
                    w[ids.indexOf(a)][ids.indexOf(b)] +=
                            a.equals(b) ? 0 : 1 / Math.sqrt(basket.ids().size() - 1);
                }
            }
        }
        double[] c =
                Arrays.stream(w).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
        double total = Arrays.stream(c).sum();
        double[] s = Arrays.stream(c)
                .map(own -> Math.sqrt(own + 0.1 * Vectors.dot(c, c) / total))
                .toArray();
        RealMatrix r = MatrixUtils.createRealMatrix(36, 36);
        for (int i = 0; i < 36; i++) {
            for (int j = 0; j < 36; j++) {
                r.setEntry(i, j, (w[Math.min(i, j)][Math.max(i, j)] - c[i] * c[j] / total) / (s[i] * s[j]));
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(r);
        for (int d = 0; d < 3; d++) {
            double[] found = new double[36];
            for (int i = 0; i < 36; i++) {
                found[i] = vectors[i * ProductEmbedding.DIMENSIONS + d] * s[i];
            }
            double inSpan = IntStream.range(0, 3)
                    .mapToDouble(k -> Math.pow(
                            Vectors.cosine(found, eigen.getEigenvector(k).toArray()), 2))
                    .sum();
            assertThat(inSpan).isCloseTo(1, within(1e-4));
            assertThat(Vectors.dot(found, found))
                    .isBetween(eigen.getEigenvalue(2) - 1e-4, eigen.getEigenvalue(0) + 1e-4);
        }
    }
}
