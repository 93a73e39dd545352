package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder of a run that continues from a savepoint can be read without the earlier run's folder. */
class ContinuedOutputTest {
    /** Many of its products are in too few baskets, and so get fallback lists. */
    private static final TestShop SHOP = new TestShop(31, 4, 40, 60, 1);

    @TempDir
    static Path folder;

    private static Path history;
    private static Outputs first;

    private static Outputs stream(String out, Object... arguments) {
        Cli.succeed(
                "stream",
                List.of(arguments),
                "--window=1d",
                "--format=jsonl",
                "--min-baskets=6",
                "--top-k=5",
                "--catalog",
                folder.resolve("catalog.csv"),
                "--out",
                folder.resolve(out));
        return new Outputs(folder.resolve(out));
    }

    @BeforeAll
    static void countThreeDays() throws IOException {
        Files.write(
                folder.resolve("catalog.csv"),
                Stream.concat(
                                Stream.of("product_id,category"),
                                IntStream.range(0, 80).mapToObj(n -> "p" + n + ",Aisle " + n % 8))
                        .toList());
        history = TestShop.write(folder.resolve("history.csv"), SHOP.linesOfDays(0, 3));
        first = stream("first", history, "--min-change=0", "--parallelism=2");
    }

    /** Each product's last record, without the fields that say when it was sent. */
    private static Map<String, JsonNode> inForce(Outputs out, String kind) throws IOException {
        Map<String, JsonNode> lists = new HashMap<>();
        for (JsonNode record : out.records(kind)) {
            lists.put(record.get("product_id").asText(), ((ObjectNode) record).without(List.of("window_end", "run")));
        }
        return lists;
    }

    @Test
    void aRunThatCountsNoBasketWritesEveryListOnce() throws IOException {
        Outputs again = stream("again", history, "--from-savepoint", first.folder(), "--parallelism=3");

        for (String kind : List.of("related", "fallbacks")) {
            assertThat(inForce(again, kind)).hasSizeGreaterThan(10).isEqualTo(inForce(first, kind));
            assertThat(again.records(kind))
                    .hasSize(inForce(first, kind).size())
                    .allMatch(record -> record.get("run").asInt() == 2);
        }
    }

    @Test
    void theFirstWindowHasEveryListAndPairEvenIfTheyHaveNotMoved() throws IOException {
        Path nextDay = TestShop.write(folder.resolve("next.csv"), SHOP.linesOfDays(3, 4));
        Outputs next =
                stream("next", nextDay, "--from-savepoint", first.folder(), "--min-change=0.9", "--parallelism=1");

        List<JsonNode> lists = next.records("related");
        assertThat(lists)
                .allMatch(record ->
                        record.get("window_end").asText().equals(TestShop.day(4).toString()))
                .extracting(record -> record.get("product_id").asText())
                .containsExactlyInAnyOrderElementsOf(
                        SHOP.before(Instant.MAX).rho(6, 0).keySet());
        Set<Set<String>> listedPairs = new HashSet<>();
        lists.forEach(record -> record.get("related")
                .forEach(other -> listedPairs.add(Set.of(
                        record.get("product_id").asText(),
                        other.get("product_id").asText()))));
        assertThat(next.records("updates"))
                .filteredOn(update -> update.get("watched").asBoolean())
                .extracting(update -> Set.of(
                        update.get("product_a").asText(),
                        update.get("product_b").asText()))
                .containsExactlyInAnyOrderElementsOf(listedPairs);
    }
}
