package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.rho.TileLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shops whose tiles do not fit in the memory. */
class WideAssortmentTest {
    @TempDir
    Path folder;

    private static String withoutTiles(int shares) {
        return Cli.roomForMatrices(new TileLayout(shares).bytesPerShare(1) - 1);
    }

    @Test
    void sparseRowsInSeveralTasksGiveTheSameFilesAsTiles() throws IOException {
        Path receipts = TestShop.write(folder.resolve("in.csv"), new TestShop(5, 35, 30, 40).linesByTime());
        Path tiled = folder.resolve("tiled");
        Path sparse = folder.resolve("sparse");

        Cli.succeed("run", receipts, "--out", tiled, "--format=jsonl", "--all-pairs");
        Cli.succeed(
                "run", receipts, "--out", sparse, "--format=jsonl", "--all-pairs", Cli.THREE_SHARES, withoutTiles(3));

        new Outputs(sparse).assertSameTablesAs(tiled);
        assertThat(new Outputs(sparse).lines("related")).hasSize(40).isEqualTo(new Outputs(tiled).lines("related"));
    }

    @Test
    void theClosestProductsAreSentDailyAndAtTheEndAndANamedPairInEveryWindow() throws IOException {
        TestShop shop = new TestShop(6, 3, 200, 20, 1);
        Path out = folder.resolve("out");

        Cli run = Cli.succeed(
                "stream",
                TestShop.write(
                        folder.resolve("in.csv"),
                        shop.linesOfDays(0, 3).stream()
                                .filter(line ->
                                        line.time().isBefore(TestShop.day(2).plusSeconds(12 * 3600)))
                                .toList()),
                "--out",
                out,
                "--window=6h",
                "--format=jsonl",
                "--min-baskets=1",
                "--min-change=0",
                "--rank-every=30d",
                "--top-k=3",
                "--watch=p0~p19",
                withoutTiles(1));

        assertThat(run.err()).containsOnlyOnce("once for each day of sales");
        Map<Boolean, TreeSet<Long>> hoursByIsNamed = Map.of(true, new TreeSet<>(), false, new TreeSet<>());
        Map<String, Boolean> isWatched = new HashMap<>();
        for (JsonNode update : new Outputs(out).records("updates")) {
            Instant end = Instant.parse(update.get("window_end").asText());
            String a = update.get("product_a").asText();
            String b = update.get("product_b").asText();
            hoursByIsNamed
                    .get((a + b).equals("p0p19"))
                    .add((end.getEpochSecond() - TestShop.OPENING.getEpochSecond()) / 3600);
            assertThat(update.get("rho").asDouble())
                    .isCloseTo(shop.before(end).rho(1, 0).get(a).get(b), within(1e-12));
            isWatched.put(a + b, update.get("watched").asBoolean());
        }
        assertThat(hoursByIsNamed.get(false)).containsExactly(6L, 24L, 48L, 60L);
        assertThat(hoursByIsNamed.get(true)).contains(18L, 24L, 30L, 36L, 42L, 48L, 54L, 60L);
        assertThat(isWatched.get("p0p19")).isTrue();
    }

    /** Five bytes for each square make room for 2,120 leaves, and ten kilobytes for each product make room for the rest. */
    @Test
    void theTreeTakesTheBestSellersThatFitAndTheyAreTheFirstRowsOfTheProducts() throws IOException {
        List<TestShop.Line> lines = IntStream.range(0, 2 * 2_150 + 2 * 2_120)
                .mapToObj(n -> new TestShop.Line(
                        "b" + n / 2,
                        "p" + (n < 4_300 ? (n / 2 + n % 2) % 2_150 : 30 + (n / 2 + 7 * (n % 2)) % 2_120),
                        TestShop.OPENING,
                        1,
                        0))
                .toList();
        Path out = folder.resolve("out");

        Cli run = Cli.succeed(
                "run",
                TestShop.write(folder.resolve("in.csv"), lines),
                "--out",
                out,
                "--min-baskets=1",
                "--parallelism=1",
                "--top-k=2",
                "--steps=clusters,report",
                Cli.roomForMatrices(5 * 2_120 * 2_120 + 1_000));

        Outputs result = new Outputs(out);
        List<String> bestSellers = IntStream.range(30, 2_150)
                .mapToObj(n -> "p" + n)
                .sorted(Comparator.naturalOrder())
                .toList();
        assertThat(result.table("products.csv"))
                .hasSize(2_150)
                .map(row -> row.getField("product_id"))
                .startsWith(bestSellers.toArray(String[]::new));
        assertThat(result.table("clusters.csv"))
                .map(row -> row.getField("product_id"))
                .isEqualTo(bestSellers);
        assertThat(result.table("tree.csv")).hasSize(2_119);
        assertThat(result.table("groups.csv")).hasSize(2_150);
        assertThat(result.summary().at("/skipped/whole_tree").asText()).contains("2,120 best-selling of the 2,150");
        assertThat(run.err()).contains("2,120 best-selling of the 2,150");
        assertThat(out.resolve("report.html"))
                .content()
                .contains(
                        "role=\"note\">The cluster tree has only the 2,120",
                        "The 2,120 best-selling products fall into");
    }
}
