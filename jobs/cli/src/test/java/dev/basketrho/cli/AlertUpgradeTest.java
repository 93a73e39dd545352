package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.avro.Alert;
import dev.basketrho.core.change.MissionShop;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A release has counted 30 days, and has raised an alert for a product that moved on day 22. Another moves just after the upgrade. */
class AlertUpgradeTest {
    private static final int DAYS_BEFORE = 30;
    private static final List<List<MissionShop.Basket>> DAYS = MissionShop.days(
            42,
            MissionShop.move(0, 9, 22)
                    .and(MissionShop.move(18, 27, DAYS_BEFORE))
                    .and((basket, day, random) -> basket.removeIf(product -> product >= 45)),
            (day, mission) -> mission < 5 ? 70 : 0);

    @TempDir
    Path folder;

    /** Writes the receipts that the release counted. docs/state.md has the commands. */
    public static void main(String[] args) throws IOException {
        write(Path.of(args[0]), 0, DAYS_BEFORE);
    }

    private static Path write(Path file, int fromDay, int toDay) throws IOException {
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id,timestamp,category"));
        for (int day = fromDay; day < toDay; day++) {
            for (MissionShop.Basket basket : DAYS.get(day)) {
                Instant time = TestShop.OPENING.plusMillis(basket.time());
                basket.ids()
                        .forEach(id -> lines.add(basket.time() + "," + id + "," + time + ",aisle "
                                + Integer.parseInt(id.substring(1)) / 9));
            }
        }
        return Files.write(file, lines);
    }

    private Outputs goOn(Path savepoint, int fromDay, int toDay, String... options) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Cli.succeed(
                "stream",
                write(folder.resolve(fromDay + "-" + toDay + ".csv"), fromDay, toDay),
                "--from-savepoint",
                savepoint,
                "--out",
                out,
                "--format=jsonl",
                List.of(options));
        return new Outputs(out);
    }

    @ParameterizedTest
    @MethodSource(Releases.EACH)
    void anAlertIsNotRepeatedAndTheOldBasketsShowTheNextChange(Path release) throws IOException {
        Path savepoint = release.resolve("savepoint-alerts");
        assertThat(SavepointInfo.read(savepoint).alerts())
                .extracting(Alert::getProductId)
                .containsExactly("p0");

        List<JsonNode> alerts =
                goOn(savepoint, DAYS_BEFORE, 42, "--parallelism=1").records("alerts");

        assertThat(alerts).singleElement().satisfies(alert -> {
            assertThat(alert.get("product_id").asText()).isEqualTo("p18");
            assertThat(Instant.parse(alert.get("window_end").asText()))
                    .isBeforeOrEqualTo(TestShop.day(DAYS_BEFORE + 4));
            assertThat(alert.get("message").asText())
                    .matches(
                            "p18 is now .* aisle 3 went up from \\d% to \\d\\d+%, for example p.* aisle 2 went down from .*");
        });
        Outputs first =
                goOn(savepoint, DAYS_BEFORE, DAYS_BEFORE + 1, "--parallelism=3", "-Dstate.backend.type=rocksdb");
        assertThat(first.records("alerts")).isEmpty();
        assertThat(goOn(first.folder(), DAYS_BEFORE + 1, 42, "--parallelism=2").records("alerts"))
                .as("across a savepoint, backends and parallelisms")
                .isEqualTo(alerts);
    }
}
