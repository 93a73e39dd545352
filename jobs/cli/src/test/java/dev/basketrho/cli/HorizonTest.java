package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.NaiveRho;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HorizonTest {
    private static final TestShop SHOP = new TestShop(21, 16, 40, 30, 1);

    @TempDir
    static Path folder;

    /** A backfill as one window; then by the day on RocksDB; then by the half day, after a week with no sales. */
    @BeforeAll
    static void countInThreeRuns() throws IOException {
        SHOP.baskets.removeIf(basket -> basket.get(0).time().isAfter(TestShop.day(9))
                && basket.get(0).time().isBefore(TestShop.day(14)));
        stream(
                "first",
                SHOP.linesOfDays(0, 5),
                "--window=all",
                "--horizon=3d",
                "--parallelism=1",
                "--min-baskets=4",
                "--top-k=5",
                "--min-change=0");
        stream(
                "second",
                SHOP.linesOfDays(5, 9),
                "--window=1d",
                "--parallelism=3",
                "-Dbasketrho.tiles.threads=2",
                "--from-savepoint=" + folder.resolve("first"),
                "-Dstate.backend.type=rocksdb");
        stream(
                "third",
                SHOP.linesOfDays(9, 16),
                "--window=12h",
                "--parallelism=2",
                "--from-savepoint=" + folder.resolve("second"));
    }

    private static void stream(String name, List<TestShop.Line> lines, String... options) throws IOException {
        Path file = TestShop.write(folder.resolve(name + ".csv"), lines);
        Cli.succeed(Stream.concat(
                        Stream.of("stream", file, "--out", folder.resolve(name), "--format=jsonl"),
                        Arrays.stream(options))
                .toArray());
    }

    @Test
    void everyWindowHasTheRhoOfItsHorizonAsProductsEnterAndLeave() throws IOException {
        FeedCheck check = new FeedCheck(SHOP, 4, 5, 0);
        check.horizon = Duration.ofDays(3);
        for (String run : List.of("first", "second", "third")) {
            check.replay(new Outputs(folder.resolve(run)), end -> true);
        }
        assertThat(check.windows).isGreaterThanOrEqualTo(14);
        assertThat(new Outputs(folder.resolve("third")).records("related"))
                .anyMatch(record -> record.get("related").isEmpty());
    }

    @Test
    void oldCountsAreFreedAndTheAnalysisNamesItsPeriod() throws IOException {
        Cli.succeed(
                "analyze",
                "--savepoint",
                folder.resolve("third"),
                "--out",
                folder.resolve("analysis"),
                "--steps=related,report");

        NaiveRho naive = SHOP.between(TestShop.day(13), TestShop.day(16));
        List<String> sold = naive.eligible(1, 0);
        long pairs = sold.stream()
                .flatMap(one -> sold.stream().filter(other -> one.compareTo(other) < 0 && naive.both(one, other) > 0))
                .count();
        assertThat(SavepointInfo.read(folder.resolve("third")).total(Total.PAIRS))
                .isEqualTo(pairs);
        JsonNode summary = new Outputs(folder.resolve("analysis")).summary();
        assertThat(summary.get("baskets").asInt()).isEqualTo(80);
        assertThat(summary.get("products_seen").asInt()).isEqualTo(sold.size());
        assertThat(summary.get("period_start").asText())
                .isEqualTo(TestShop.day(13).toString());
        assertThat(summary.get("period_end").asText())
                .isEqualTo(TestShop.day(16).toString());
        assertThat(folder.resolve("analysis/report.html"))
                .content()
                .contains("80 baskets of 16 March 2025 to 18 March 2025");
    }

    @Test
    void aHorizonThatDoesNotFitIsRefusedByName() {
        Path out = folder.resolve("refused");
        assertThat(Cli.refuse("stream", folder.resolve("first.csv"), "--out", out, "--window=7d", "--horizon=10d"))
                .contains("--horizon 10d is not a multiple");
        assertThat(Cli.refuse(
                        "stream",
                        folder.resolve("third.csv"),
                        "--out",
                        out,
                        "--from-savepoint",
                        folder.resolve("second"),
                        "--horizon=6d"))
                .contains("--horizon 3d, not 6d");
    }
}
