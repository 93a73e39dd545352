package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.change.MissionShop;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Chained operators hand their records on as objects, so a serializer that drops a field goes unnoticed in every other test.
 * Here both jobs run with chaining and object reuse off, and must give what they give by default.
 */
class UnchainedTest {
    private static final List<String> UNCHAINED =
            List.of("-Dpipeline.operator-chaining.enabled=false", "-Dpipeline.object-reuse=false");

    @TempDir
    static Path folder;

    private static Outputs chained;
    private static Outputs unchained;

    @BeforeAll
    static void runBothWays() throws IOException {
        Path receipts = writeReceipts();
        chained = run(receipts, "chained", List.of());
        unchained = run(receipts, "unchained", UNCHAINED);
    }

    /** A shop in which two shelves trade places, with names, quantities, prices that vary, and one line that is rejected. */
    private static Path writeReceipts() throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id,timestamp,quantity,price,name,subcategory"));
        for (List<MissionShop.Basket> day :
                MissionShop.days(MissionShop.CHANGE + 5, MissionShop.GIFTS_FOR_TOYS, (number, mission) -> 30)) {
            int[] prices = random.ints(7, 2, 6).toArray();
            for (MissionShop.Basket basket : day) {
                Instant time = Instant.ofEpochMilli(basket.time()).plus(Duration.ofDays(20_000));
                for (String id : basket.ids()) {
                    int price = prices[Math.floorMod(id.hashCode(), prices.length)];
                    lines.add("b%d,%s,%s,%d,%d.50,Item %s,%s"
                            .formatted(
                                    basket.time(),
                                    id,
                                    time,
                                    1 + random.nextInt(7 - price),
                                    price,
                                    id,
                                    MissionShop.shelfOf(id)));
                }
            }
        }
        // One product in too few baskets, which gets fallback lists.
        lines.add(
                lines.size() / 2,
                "lone,rare," + Instant.EPOCH.plus(Duration.ofDays(20_020)) + ",1,2.50,Item p3 large,Gifts");
        lines.add(lines.size() / 2, "broken,p1,never,1,2.50,Item p1,");
        return Files.write(folder.resolve("receipts.csv"), lines);
    }

    private static Outputs run(Path receipts, String name, List<String> flink) {
        Path out = folder.resolve(name);
        Cli.succeed(
                "run",
                receipts,
                "--out",
                out,
                "--window=4d",
                "--horizon=36d",
                "--format=jsonl",
                "--top-k=4",
                "--all-pairs",
                "--min-change=0.1",
                "--elasticity-products=20",
                "--alert-rule=p1~p2>0.3",
                "--parallelism=2",
                "-Dbasketrho.tiles.threads=1",
                flink);
        return new Outputs(out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"related", "fallbacks", "updates", "alerts", "rejected"})
    void theRecordsAreTheSame(String output) throws IOException {
        assertThat(unchained.lines(output)).isNotEmpty().isEqualTo(chained.lines(output));
    }

    @Test
    void theTablesAreTheSame() throws IOException {
        List<String> tables;
        try (Stream<Path> files = Files.list(chained.folder())) {
            tables = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".csv"))
                    .toList();
        }

        assertThat(tables).contains("products.csv", "related.csv", "rho.csv", "tree.csv", "demand.csv");
        for (String table : tables) {
            assertThat(unchained.folder().resolve(table))
                    .hasSameBinaryContentAs(chained.folder().resolve(table));
        }
    }

    @Test
    void theReceiptsReachEveryStage() throws IOException {
        SavepointInfo savepoint = SavepointInfo.read(unchained.folder());

        assertThat(savepoint.totals())
                .isEqualTo(SavepointInfo.read(chained.folder()).totals());
        assertThat(savepoint.baskets()).as("inside the horizon").isEqualTo(36 * 20 * 30 + 1);
        assertThat(unchained.table("demand.csv")).hasSize(20);
        assertThat(unchained.records("alerts"))
                .map(alert -> alert.get("message").asText())
                .anyMatch(message -> message.contains("Item p1"))
                .anyMatch(message -> message.matches(".*(Gifts|Toys).*"));
    }
}
