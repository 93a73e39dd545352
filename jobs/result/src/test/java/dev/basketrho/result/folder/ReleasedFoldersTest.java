package dev.basketrho.result.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.ResultReader.Section;
import dev.basketrho.result.source.LatestLists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the folders that the releases wrote. Their files under released/ are never edited, and docs/state.md says how they were made. */
class ReleasedFoldersTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    /** No cell of these tables holds a comma. */
    private static List<List<String>> rows(String release, String table) throws IOException {
        Path file = RELEASED.resolve(release).resolve(table);
        return !Files.exists(file)
                ? List.of()
                : Files.readAllLines(file).stream()
                        .skip(1)
                        .map(line -> List.of(line.split(",", -1)))
                        .toList();
    }

    private static Result read(String release) throws IOException {
        return new ResultReader(StoragePath.of(RELEASED.resolve(release))).read(Section.values());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void everyRowOfTheTablesIsInTheResult(String release) throws IOException {
        Result result = read(release);

        assertThat(rows(release, "products.csv"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(result.product(row.get(0)))
                        .extracting(
                                ResultProduct::name,
                                ResultProduct::subcategory,
                                ResultProduct::baskets,
                                ResultProduct::status)
                        .containsExactly(
                                row.get(1), row.get(3), Long.valueOf(row.get(4)), ResultProduct.Status.ANALYSED));
        assertThat(result.products(ResultProduct.Status.RARE)).hasSameSizeAs(rows(release, "rare_products.csv"));
        assertThat(rows(release, "related.csv")).isNotEmpty().allSatisfy(row -> {
            Neighbour other = result.listsOf(row.get(0)).closest().get(Integer.parseInt(row.get(1)) - 1);
            assertThat(List.of(other.id(), other.rho(), other.relation().title()))
                    .isEqualTo(List.of(row.get(2), Double.valueOf(row.get(3)), row.get(5)));
        });
        assertThat(Stream.concat(
                        rows(release, "recommendations.csv").stream(), rows(release, "fallbacks.csv").stream()))
                .isNotEmpty()
                .allSatisfy(row -> {
                    Recommendation entry = result.recommendationsOf(row.get(0))
                            .get(FeedKind.valueOf(row.get(1).toUpperCase(Locale.ROOT)))
                            .get(Integer.parseInt(row.get(2)) - 1);
                    assertThat(List.of(entry.id(), entry.score(), entry.basis().title()))
                            .isEqualTo(List.of(
                                    row.get(3), Double.valueOf(row.get(4)), row.size() > 5 ? row.get(5) : "behaviour"));
                });
        assertThat(result.alerts()).isNotEmpty().hasSize((int)
                result.summary().orElseThrow().count("/alerts"));
        assertThat(result.study()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void theRecordsGiveTheSameClosestProductsAsTheTables(String release) throws IOException {
        LatestLists lists = new LatestLists(false);
        for (StoragePath file : RecordReader.RELATED.filesIn(StoragePath.of(RELEASED.resolve(release)))) {
            RecordReader.RELATED.readFile(file, lists::add);
        }
        Result streamed = lists.toResult(Map.of());

        assertThat(rows(release, "related.csv")).isNotEmpty().allSatisfy(row -> {
            Neighbour other = streamed.listsOf(row.get(0)).closest().get(Integer.parseInt(row.get(1)) - 1);
            assertThat(other.id()).isEqualTo(row.get(2));
            // The stream sends a rho again only when it has moved by more than --min-change.
            assertThat(other.rho()).isCloseTo(Double.parseDouble(row.get(3)), within(0.005));
        });
    }

    @Test
    void anAlertInJsonMayHaveNullsAndLackLaterFields() throws IOException {
        String json = """
                {"window_end": "2025-03-05T00:00:00Z", "alert_id": "a", "kind": "formed", "product_id": "tea",
                 "related_id": null, "rho_before": null, "rho_after": 0.5, "message": "m"}""";

        assertThat(RecordReader.ALERTS.readMessage(json.getBytes(UTF_8)))
                .isEqualTo(new Alert(
                        Instant.parse("2025-03-05T00:00:00Z"),
                        "a",
                        "formed",
                        "tea",
                        null,
                        null,
                        0.5,
                        "m",
                        List.of(),
                        null));
    }

    /** These folders have no manifest. A negative number of lines stands for a cut within the last line. */
    @ParameterizedTest
    @CsvSource({
        "0.1.0, recommendations.csv, 0",
        "0.2.0, recommendations.csv, 0",
        "0.2.0, fallbacks.csv, -1",
        "0.1.0, recommendations.csv, -1",
        "0.1.0, products.csv, 20",
        "0.2.0, related.csv, 40"
    })
    void aTableThatIsEmptiedOrCutIsRefused(String release, String table, int linesLeft, @TempDir Path copy)
            throws IOException {
        try (Stream<Path> files = Files.list(RELEASED.resolve(release))) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        String text = Files.readString(copy.resolve(table));
        Files.writeString(
                copy.resolve(table),
                linesLeft < 0
                        ? text.substring(0, text.length() - 2)
                        : text.lines().limit(linesLeft).map(line -> line + "\n").collect(Collectors.joining()));

        assertThatThrownBy(new ResultReader(StoragePath.of(copy))::read)
                .hasMessageContainingAll(table, "result is incomplete");
    }
}
