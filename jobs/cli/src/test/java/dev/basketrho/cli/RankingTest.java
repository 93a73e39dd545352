package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the stream's ranker runs, and what a consumer of its lists sees from window to window. */
class RankingTest {
    private static final List<String> LISTS = List.of("similar", "substitutes", "complements");

    /** Its rarest products keep entering and leaving a horizon of 28 days. */
    private static final TestShop SHOP = new TestShop(5, 45, 25, 40, 1);

    @TempDir
    static Path folder;

    private static Outputs whole;

    /** Each day is a file. Products p0 to p9 are renamed from day to day, which a reader that runs ahead sees early. */
    @BeforeAll
    static void stream() throws IOException {
        for (int day = 0; day < 45; day++) {
            Path file = TestShop.write(
                    folder.resolve("in/" + (day < 30 ? "early/" : "late/") + day + ".csv"),
                    SHOP.linesOfDays(day, day + 1));
            Files.writeString(
                    file,
                    Files.readString(file)
                            .replaceAll(
                                    "Item p\\d\n",
                                    List.of("green tea\n", "red jam\n", "rye bread\n")
                                            .get(day % 3))
                            .replaceAll("Item p1\\d", "black tea")
                            .replaceAll("Item p2\\d", "plum jam")
                            .replaceAll("Item p3\\d", "white bread"));
        }
        Files.writeString(folder.resolve("catalog.csv"), "product_id,name\nunsold,black tea\npostage,black tea\n");
        whole = run("whole", "--parallelism=1", folder.resolve("in/early"), folder.resolve("in/late"));
    }

    private static Outputs run(String name, Object... more) {
        Cli.succeed(Stream.concat(
                        Stream.of(
                                "stream",
                                "--out",
                                folder.resolve(name),
                                "--catalog",
                                folder.resolve("catalog.csv"),
                                "--exclude=postage",
                                "--window=1d",
                                "--horizon=28d",
                                "--min-baskets=35",
                                "--min-change=0",
                                "--format=jsonl"),
                        Arrays.stream(more))
                .toArray());
        return new Outputs(folder.resolve(name));
    }

    private static SortedMap<String, List<JsonNode>> byWindow(Outputs out, String sink) throws IOException {
        return out.records(sink).stream()
                .collect(Collectors.groupingBy(
                        record -> record.get("window_end").asText(), TreeMap::new, Collectors.toList()));
    }

    private static List<String> idsOn(JsonNode record, String list) {
        return record.get(list).findValuesAsText("product_id");
    }

    /** The windows in which the best-seller's first score has changed. */
    private static List<Instant> rankings(Outputs out) throws IOException {
        List<Instant> windows = new ArrayList<>();
        Set<JsonNode> before = Set.of();
        for (JsonNode record : out.records("related")) {
            if (record.get("product_id").asText().equals("p0")) {
                if (!record.get("similar").isEmpty() && !before.contains(record.at("/similar/0/score"))) {
                    windows.add(Instant.parse(record.get("window_end").asText()));
                }
                before = Set.copyOf(record.get("similar").findValues("score"));
            }
        }
        return windows;
    }

    @Test
    void itRanksAtLeastWeeklyAndAtTheEndButNotInEveryWindow() throws IOException {
        List<Instant> windows = rankings(whole);

        assertThat(windows).hasSizeBetween(6, 25).endsWith(TestShop.day(45));
        for (int at = 1; at < windows.size(); at++) {
            assertThat(Duration.between(windows.get(at - 1), windows.get(at))).isLessThanOrEqualTo(Duration.ofDays(7));
        }
    }

    @Test
    void aProductGetsAndLosesItsListsInTheWindowInWhichItEntersOrLeaves() throws IOException {
        SortedMap<String, List<JsonNode>> fallbacks = byWindow(whole, "fallbacks");
        Map<String, JsonNode> lists = new HashMap<>();
        Map<String, JsonNode> rare = new HashMap<>();
        List<Instant> rankings = rankings(whole);
        Set<String> before = Set.of();
        Set<String> movesBetweenRankings = new HashSet<>();
        for (Map.Entry<String, List<JsonNode>> window :
                byWindow(whole, "related").entrySet()) {
            Instant end = Instant.parse(window.getKey());
            Set<String> eligible =
                    Set.copyOf(SHOP.between(end.minus(Duration.ofDays(28)), end).eligible(35, 0));
            window.getValue()
                    .forEach(record -> lists.put(record.get("product_id").asText(), record));
            fallbacks
                    .headMap(window.getKey() + " ")
                    .values()
                    .forEach(records -> records.forEach(
                            record -> rare.put(record.get("product_id").asText(), record)));
            lists.forEach((product, record) -> {
                if (eligible.size() > 5) {
                    assertThat(record.get("similar").isEmpty())
                            .as("%s at %s", product, end)
                            .isEqualTo(!eligible.contains(product));
                }
                LISTS.forEach(list -> {
                    assertThat(eligible).containsAll(idsOn(record, list));
                    assertThat(record.get("basis").get(list)).hasSameSizeAs(record.get(list));
                });
            });
            assertThat(lists.keySet()).containsAll(eligible);
            eligible.forEach(product -> assertThat(rare.containsKey(product)
                            && !rare.get(product).get("similar").isEmpty())
                    .isFalse());
            if (!rankings.contains(end)) {
                movesBetweenRankings.add(before.containsAll(eligible) ? "none" : "entered");
                movesBetweenRankings.add(eligible.containsAll(before) ? "none" : "left");
            }
            before = eligible;
        }
        assertThat(movesBetweenRankings).contains("entered", "left");
        assertThat(rare).doesNotContainKey("postage");
        assertThat(idsOn(rare.get("unsold"), "substitutes")).isNotEmpty().allMatch(id -> id.matches("p1\\d"));
        assertThat(rare.get("unsold").findValuesAsText("basis")).containsOnly("name", "name+borrowed");
    }

    @Test
    void theRecordsAreTheSameAtAnotherParallelismAndOnRocksDb() throws IOException {
        Outputs other = run(
                "other",
                "--parallelism=3",
                "-Dstate.backend.type=rocksdb",
                folder.resolve("in/early"),
                folder.resolve("in/late"));

        assertThat(other.lines("related")).isEqualTo(whole.lines("related"));
        assertThat(other.lines("fallbacks")).isNotEmpty().isEqualTo(whole.lines("fallbacks"));
    }

    @Test
    void aFixedCadenceGoesOnAcrossARescale() throws IOException {
        Outputs first =
                run("first", "--rank-every=window", "--parallelism=2", "--no-fallbacks", folder.resolve("in/early"));
        Outputs second = run(
                "second",
                "--rank-every=6d",
                "--parallelism=3",
                "--no-fallbacks",
                "--from-savepoint",
                first.folder(),
                folder.resolve("in/late"));

        assertThat(rankings(first))
                .containsAll(
                        IntStream.rangeClosed(20, 30).mapToObj(TestShop::day).toList());
        assertThat(rankings(second))
                .endsWith(TestShop.day(36), TestShop.day(42), TestShop.day(45))
                .hasSizeLessThanOrEqualTo(4);
        assertThat(second.records("fallbacks")).isEmpty();
        assertThat(second.lines("related"))
                .filteredOn(line -> line.contains(TestShop.day(45).toString()))
                .isEqualTo(whole.lines("related").stream()
                        .filter(line -> line.contains(TestShop.day(45).toString()))
                        .map(line -> line.replace("\"run\":1", "\"run\":2"))
                        .toList());
    }

    @Test
    void aBadCadenceIsRefused() {
        assertThat(Cli.refuse(
                        "stream", folder.resolve("in/early"), "--out", folder.resolve("refused"), "--rank-every=often"))
                .contains("--rank-every", "'often'", "window");
    }
}
