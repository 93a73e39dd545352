package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
    private static final TestShop SHOP = new TestShop(3, 9, 60, 30);

    @TempDir
    static Path folder;

    /** The receipts cut in three, through the middle of baskets, and counted by three runs. */
    @BeforeAll
    static void countInThreeRuns() throws IOException {
        List<TestShop.Line> lines = SHOP.linesByTime();
        for (int part = 0; part < 3; part++) {
            TestShop.write(
                    folder.resolve("in/" + part + ".csv"),
                    lines.subList(part * lines.size() / 3, (part + 1) * lines.size() / 3));
        }
        Cli.succeed(
                "stream",
                folder.resolve("in/0.csv"),
                "--out",
                folder.resolve("first"),
                "--window=all",
                "--parallelism=1",
                "--format=jsonl",
                "--min-baskets=4",
                "--top-k=5",
                "--min-change=0");
        Cli.succeed(
                "stream",
                folder.resolve("in/1.csv"),
                "--out",
                folder.resolve("second"),
                "--window=1d",
                Cli.THREE_SHARES,
                "--format=jsonl",
                "--from-savepoint",
                folder.resolve("first/savepoint"),
                "-D",
                "state.backend.type=rocksdb");
        Files.move(folder.resolve("second"), folder.resolve("moved on"));
        Cli.succeed(
                "run",
                folder.resolve("in"),
                "--out",
                folder.resolve("third run"),
                "--window=4h",
                "--parallelism=2",
                "--format=jsonl",
                "--from-savepoint",
                folder.resolve("moved on/savepoint"));
    }

    @Test
    void theResultIsThatOfOneRun() throws IOException {
        Cli.succeed("run", folder.resolve("in"), "--out", folder.resolve("whole"), "--min-baskets=4", "--top-k=5");

        for (String file : List.of("products.csv", "related.csv", "companions.csv")) {
            assertThat(folder.resolve("third run").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
        }
        JsonNode summary = new Outputs(folder.resolve("third run")).summary();
        assertThat(summary.get("baskets").asInt()).isEqualTo(SHOP.baskets.size());
        assertThat(summary.get("lines_read").asInt())
                .isEqualTo(SHOP.linesByTime().size());
    }

    @Test
    void theFeedGoesOnWhereItLeftOff() throws IOException {
        List<TestShop.Line> lines = SHOP.linesByTime();
        // Windows before a cut hold baskets whose last lines came in the next run.
        Instant lastCut = lines.get(2 * lines.size() / 3).time();
        FeedCheck check = new FeedCheck(SHOP, 4, 5, 0);

        check.replay(new Outputs(folder.resolve("first")), end -> false);
        check.replay(new Outputs(folder.resolve("moved on")), end -> end.isBefore(lastCut.minus(Duration.ofDays(1))));
        check.replay(new Outputs(folder.resolve("third run")), end -> true);

        assertThat(check.windows).isGreaterThan(12);
        assertThat(folder.resolve("second")).doesNotExist();
    }

    @Test
    void dailySalesAreExactAndReadableWithTheStateProcessorApi() throws Exception {
        Map<String, int[]> expected = new HashMap<>();
        SHOP.baskets.forEach(basket -> basket.stream()
                .filter(line -> line.cents() > 0)
                .forEach(line -> {
                    int[] sums = expected.computeIfAbsent(
                            line.product() + " "
                                    + LocalDate.ofInstant(basket.get(0).time(), ZoneOffset.UTC),
                            day -> new int[2]);
                    sums[0] += line.quantity();
                    sums[1] += line.quantity() * line.cents();
                }));
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment(
                1,
                Configuration.fromMap(Map.of("rest.bind-address", "127.0.0.1", "jobmanager.bind-host", "127.0.0.1")));

        List<String> stored = SavepointReader.read(
                        env, folder.resolve("third run/savepoint").toString())
                .readKeyedState(OperatorIdentifier.forUid("daily-sales"), new DayPrinter())
                .executeAndCollect(10_000);

        assertThat(stored)
                .containsExactlyInAnyOrderElementsOf(expected.entrySet().stream()
                        .map(day -> day.getKey() + " " + day.getValue()[0] + " " + day.getValue()[1])
                        .toList());
    }

    /** Gives product, date, units and cents. */
    private static final class DayPrinter extends KeyedStateReaderFunction<String, String> {
        private transient MapState<Integer, DaySales> days;

        @Override
        public void open(OpenContext context) {
            days = getRuntimeContext().getMapState(StateLayout.dailySales());
        }

        @Override
        public void readKey(String product, Context context, Collector<String> out) throws Exception {
            days.entries()
                    .forEach(day -> out.collect(product + " " + LocalDate.ofEpochDay(day.getKey()) + " "
                            + Micros.toText(day.getValue().quantityMicros()) + " "
                            + day.getValue().revenue().movePointRight(2).longValueExact()));
        }
    }

    @Test
    void analysisMayUseOtherThresholdsThanTheStream() throws IOException {
        Cli.succeed(
                "analyze",
                "--savepoint",
                folder.resolve("third run/savepoint"),
                "--out",
                folder.resolve("strict"),
                "--steps=related",
                "--min-baskets=50");

        Map<String, Map<String, Double>> rho = SHOP.before(Instant.MAX).rho(50, 0);
        assertThat(new Outputs(folder.resolve("strict")).table("related.csv"))
                .hasSize(5 * rho.size())
                .allSatisfy(row -> assertThat(Double.parseDouble(row.getField("rho")))
                        .isCloseTo(rho.get(row.getField("product_id")).get(row.getField("related_id")), within(1e-12)));
    }

    @ParameterizedTest
    @CsvSource({"--basket-gap, 1h, 6h", "--max-basket-size, 50, 2000", "--timezone, Europe/Prague, UTC"})
    void aContradictingSettingIsRefusedByName(String option, String given, String stored) {
        String error = Cli.refuse(
                "stream",
                folder.resolve("in"),
                "--out",
                folder.resolve("refused"),
                "--from-savepoint",
                folder.resolve("first/savepoint"),
                option,
                given);

        assertThat(error).contains(option + " " + stored + ", not " + given);
        assertThat(folder.resolve("refused")).doesNotExist();
    }

    @Test
    void aFolderCanContinueFromItsOwnSavepoint(@TempDir Path out) throws IOException {
        Cli.succeed("stream", folder.resolve("in/0.csv"), "--out", out, "--window=all");

        Cli result = Cli.succeed(
                "stream",
                folder.resolve("in"),
                "--out",
                out,
                "--window=all",
                "--overwrite",
                "--from-savepoint",
                out.resolve("savepoint"));

        assertThat(result.err()).contains("0.csv: the file is already in the savepoint");
        assertThat(SavepointInfo.read(out).total(Total.BASKETS)).isEqualTo(SHOP.baskets.size());
    }

    @Test
    void aDamagedSavepointGetsAPlainMessage(@TempDir Path damaged) throws IOException {
        byte[] metadata = Files.readAllBytes(folder.resolve("first/savepoint/_metadata"));
        Files.write(damaged.resolve("_metadata"), Arrays.copyOf(metadata, metadata.length / 2));

        assertThat(Cli.refuse("analyze", "--savepoint", damaged, "--out", folder.resolve("none")))
                .contains("damaged");
        assertThat(Cli.refuse("analyze", "--savepoint", folder.resolve("in"), "--out", folder.resolve("none")))
                .contains("not a savepoint");
    }
}
