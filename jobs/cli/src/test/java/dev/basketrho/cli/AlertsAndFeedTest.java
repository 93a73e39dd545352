package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated drugstore in which three products move on day 32, counted in two runs that meet after the alerts. */
class AlertsAndFeedTest {
    private static final String[] OPTIONS = {
        "--window=2d", "--horizon=28d", "--format=jsonl", "--min-change=0", "--top-k=4", "--alert-rule=10001~10002>0.5"
    };

    @TempDir
    static Path folder;

    private static JsonNode truth;
    private static Outputs first;
    private static Outputs second;

    @BeforeAll
    static void simulateAndCount() throws IOException {
        Cli.succeed("simulate", "--out", folder, "--seed=7", "--days=64", "--changes=3");
        truth = new ObjectMapper().readTree(folder.resolve("truth.json").toFile());
        List<String> lines = Files.readAllLines(folder.resolve("receipts.csv"));
        Files.write(
                folder.resolve("early.csv"),
                lines.stream().takeWhile(line -> !line.contains("2025-02-21T")).toList());
        Files.write(
                folder.resolve("late.csv"),
                Stream.concat(Stream.of(lines.get(0)), lines.stream().dropWhile(line -> !line.contains("2025-02-21T")))
                        .toList());
        first = run("stream", "early.csv", Cli.THREE_SHARES);
        // Only the analysis uses customers for its lists, so it must do without them to give those of the stream.
        second = run(
                "run", "late.csv", "--from-savepoint=" + first.folder(), "--steps=related,report", "--no-customers");
    }

    private static Outputs run(String command, String input, Object... more) {
        Path out = folder.resolve(command);
        Cli.succeed(Stream.of(
                        new Object[] {
                            command, folder.resolve(input), "--out", out, "--catalog", folder.resolve("catalog.csv")
                        },
                        OPTIONS,
                        more)
                .flatMap(Arrays::stream)
                .toArray());
        return new Outputs(out);
    }

    @Test
    void eachPlantedChangeIsNamedOnceWithinTwoWeeks() throws IOException {
        List<JsonNode> alerts = first.records("alerts").stream()
                .filter(alert -> !alert.get("kind").asText().equals("threshold"))
                .toList();
        assertThat(alerts)
                .extracting(alert -> alert.get("product_id"))
                .containsExactlyInAnyOrderElementsOf(truth.get("changes").findValues("product_id"));
        assertThat(alerts).allSatisfy(alert -> {
            assertThat(alert.get("window_end").asText()).isGreaterThan("2025-02-08");
            assertThat(alert.get("message").asText())
                    .matches(
                            "[A-Z].* \\(\\d+\\) is now bought with different products.*: .* went up from \\d+% to \\d+%.*");
        });
    }

    @Test
    void anAlertsPairIsWatchedFromItsWindowOnAndAfterARestore() throws IOException {
        List<JsonNode> before = first.records("updates");
        List<JsonNode> after = second.records("updates");
        assertThat(first.records("alerts")).hasSize(4).allSatisfy(alert -> {
            Set<JsonNode> pair = Set.of(alert.get("product_id"), alert.get("related_id"));
            Predicate<JsonNode> isWatched = update -> update.get("watched").asBoolean()
                    && pair.equals(Set.of(update.get("product_a"), update.get("product_b")));
            assertThat(before)
                    .filteredOn(isWatched)
                    .anyMatch(update -> update.get("window_end").equals(alert.get("window_end")));
            assertThat(after).anyMatch(isWatched);
        });
    }

    @Test
    void theSummaryAndTheReportSayWhatIsWatchedAndTheReportRanksByBaskets() throws IOException {
        JsonNode coverage = second.summary().get("alert_coverage");
        assertThat(coverage.get("period").asText()).isEqualTo("14d");
        assertThat(coverage.get("products_watched").asInt()
                        + coverage.get("products_too_rare").asInt())
                .isEqualTo(truth.get("products").size());
        assertThat(second.folder().resolve("report.html"))
                .content()
                .contains(coverage.get("text").asText())
                .containsSubsequence(first.records("alerts").stream()
                        .sorted(Comparator.comparingDouble(
                                alert -> -alert.get("baskets_per_week").asDouble(Double.MAX_VALUE)))
                        .map(alert -> alert.get("message").asText())
                        .toList());
    }

    @Test
    void aRuleFiresOnceAndNothingRepeatsAfterARestore() throws IOException {
        assertThat(first.records("alerts"))
                .filteredOn(alert -> alert.get("kind").asText().equals("threshold"))
                .singleElement()
                .matches(alert -> alert.get("rho_after").asDouble() > 0.5);
        assertThat(second.records("alerts")).isEmpty();
        assertThat(second.summary().get("alerts").asInt()).isEqualTo(4);
        assertThat(second.folder().resolve("report.html"))
                .content()
                .contains(first.records("alerts").stream()
                        .map(alert -> alert.get("message").asText())
                        .toList());
    }

    private static Map<String, List<String>> recommendations() throws IOException {
        return second.table("recommendations.csv").stream()
                .collect(Collectors.groupingBy(
                        row -> row.getField("product_id") + " " + row.getField("kind"),
                        Collectors.mapping(
                                row -> row.getField("related_id") + " " + Double.parseDouble(row.getField("score")),
                                Collectors.toList())));
    }

    @Test
    void theStreamAndTheAnalysisGiveTheSameLists() throws IOException {
        Map<String, List<String>> streamed = new HashMap<>();
        for (JsonNode record : second.records("related")) {
            Map.of("similar", "similar", "substitute", "substitutes", "complement", "complements")
                    .forEach((kind, field) -> streamed.put(
                            record.get("product_id").asText() + " " + kind,
                            record.get(field)
                                    .valueStream()
                                    .map(entry -> entry.get("product_id").asText() + " "
                                            + entry.get("score").asDouble())
                                    .toList()));
        }
        streamed.values().removeIf(List::isEmpty);
        assertThat(streamed).hasSizeGreaterThan(1_100).isEqualTo(recommendations());
    }

    @ParameterizedTest
    @ValueSource(strings = {"substitute", "complement"})
    void nineInTenOfTheFirstThreeAreRight(String kind) throws IOException {
        Map<String, List<String>> lists = recommendations();
        long right = 0;
        for (JsonNode product : truth.get("products")) {
            List<String> planted = product.get(kind + "s_after")
                    .valueStream()
                    .map(JsonNode::asText)
                    .toList();
            right += lists.getOrDefault(product.get("product_id").asText() + " " + kind, List.of()).stream()
                    .limit(3)
                    .filter(entry -> planted.contains(entry.substring(0, entry.indexOf(' '))))
                    .count();
        }
        assertThat((double) right / (3 * truth.get("products").size())).isGreaterThan(0.9);
    }

    @Test
    void aRelationAgreesWithTheListsAndNoProductIsOnBoth() throws IOException {
        Map<String, Set<String>> kinds = second.table("recommendations.csv").stream()
                .filter(row -> !row.getField("kind").equals("similar"))
                .collect(Collectors.groupingBy(
                        row -> row.getField("product_id") + " " + row.getField("related_id"),
                        Collectors.mapping(row -> row.getField("kind"), Collectors.toSet())));

        assertThat(kinds.values()).allMatch(both -> both.size() == 1);
        assertThat(second.table("related.csv"))
                .filteredOn(row -> !row.getField("relation").equals("unclear"))
                .hasSizeGreaterThan(1_000)
                .allSatisfy(row -> assertThat(kinds.get(row.getField("product_id") + " " + row.getField("related_id")))
                        .containsExactly(row.getField("relation")));
    }

    @Test
    void theReportNamesTheMovedProductsAsSubstitutesOnOtherShelves() throws IOException {
        String page = Files.readString(second.folder().resolve("report.html"));
        Matcher table = Pattern.compile("other-shelf-substitutes.csv\" href=\"data:text/csv;base64,([^\"]*)")
                .matcher(page);

        assertThat(table.find()).isTrue();
        List<String> moved = truth.get("changes").findValuesAsText("product_id");
        String rows = new String(Base64.getDecoder().decode(table.group(1)), UTF_8);
        assertThat(rows).contains(moved);
        assertThat(rows.lines().skip(1)).allMatch(row -> moved.stream().anyMatch(row::contains));
    }

    @Test
    void theConsumerExampleOfTheDocsRuns() throws Exception {
        Process example = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "../../docs/Suggest.java",
                        second.folder().resolve("related").toString(),
                        "10001")
                .redirectErrorStream(true)
                .start();
        List<String> expected = recommendations().get("10001 complement").stream()
                .map(entry -> entry.substring(0, entry.indexOf(' ')))
                .limit(3)
                .toList();

        assertThat(new String(example.getInputStream().readAllBytes(), UTF_8).lines())
                .containsExactlyElementsOf(expected);
    }

    @Test
    void evaluateScoresEveryMethod() {
        Map<String, List<Double>> rows = Cli.succeed(
                        "evaluate", folder.resolve("early.csv"), "--catalog", folder.resolve("catalog.csv"))
                .out()
                .lines()
                .filter(line -> line.matches(".{20}( +\\d\\.\\d{3}){6}"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, 20).strip(),
                        line -> Arrays.stream(line.substring(20).strip().split(" +", -1))
                                .map(Double::valueOf)
                                .toList()));

        assertThat(rows)
                .containsOnlyKeys(
                        "similar",
                        "substitutes",
                        "complements",
                        "best-sellers",
                        "raw count",
                        "lift",
                        "cosine",
                        "log-likelihood ratio",
                        "plain rho",
                        "EASE");
        assertThat(rows.get("complements").get(0))
                .isGreaterThan(5 * rows.get("best-sellers").get(0));
        assertThat(rows.get("substitutes").get(2)).as("from the receipts alone").isGreaterThan(0.9);
        assertThat(rows.get("raw count").get(2)).isLessThan(0.05);
    }
}
