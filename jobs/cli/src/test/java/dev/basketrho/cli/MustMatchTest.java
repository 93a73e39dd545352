package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.api.Answer;
import dev.basketrho.api.Basketrho;
import dev.basketrho.api.Filter;
import dev.basketrho.api.Recommender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shop is counted in two runs, of which only the first is told that substitutes must have the same socket. */
class MustMatchTest {
    private static final TestShop SHOP = new TestShop(3, 8, 60, 24, 1);
    private static final List<String> KINDS = List.of("fast memory", "quiet fan", "long cable", "small disk");

    @TempDir
    static Path folder;

    private static Path catalog;
    private static Outputs bound;
    private static Outputs free;

    /** Four neighbouring numbers have different kinds, and the next four have the other socket. */
    private static boolean hasSameSocket(String one, String other) {
        return Integer.parseInt(one.substring(1)) / 4 % 2 == Integer.parseInt(other.substring(1)) / 4 % 2;
    }

    @BeforeAll
    static void run() throws IOException {
        Stream<String> rows = IntStream.range(0, 32)
                .mapToObj(number -> String.join(
                        ",",
                        "p" + number,
                        KINDS.get(number % 4),
                        KINDS.get(number % 4),
                        number / 4 % 2 == 0 ? "Old" : "New",
                        "colour " + number % 3,
                        "2." + number));
        catalog = Files.write(
                folder.resolve("catalog.csv"),
                Stream.concat(Stream.of("product_id,name,subcategory,Socket,colour,price"), rows)
                        .toList());
        Path early = TestShop.write(folder.resolve("early.csv"), SHOP.basketsOfDays(0, 4));
        Path late = TestShop.write(folder.resolve("late.csv"), SHOP.basketsOfDays(4, 8));
        bound = new Outputs(folder.resolve("bound"));
        free = new Outputs(folder.resolve("free"));
        List<Object> common = List.of("--catalog", catalog, "--steps=related");

        Cli.succeed(
                "stream",
                early,
                "--out",
                folder.resolve("first"),
                "--catalog",
                catalog,
                "--window=all",
                "--horizon=6d",
                "--parallelism=1",
                "--must-match=SOCKET");
        Cli.succeed(
                "run",
                late,
                "--out",
                bound.folder(),
                common,
                "--from-savepoint",
                folder.resolve("first"),
                "--parallelism=3",
                "--min-change=0",
                "--format=jsonl");
        Cli.succeed("analyze", "--savepoint", bound.folder(), "--out", free.folder(), common, "--must-match=none");
    }

    private static List<String> setting(Outputs out) throws IOException {
        return out.summary()
                .at("/settings/must_match")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    @Test
    void theColumnsAreInheritedUntilTheyAreLifted() throws IOException {
        assertThat(setting(bound)).containsExactly("socket");
        assertThat(setting(free)).isEmpty();
    }

    @Test
    void aColumnThatCannotBeComparedIsRefused() {
        Path receipts = folder.resolve("early.csv");
        Path out = folder.resolve("refused");

        assertThat(Cli.refuse("run", receipts, "--out", out, "--catalog", catalog, "--must-match=plug"))
                .contains("no column 'plug'", "colour, name, price, socket, subcategory");
        assertThat(Cli.refuse("stream", receipts, "--out", out, "--must-match=socket"))
                .contains("--catalog");
        assertThat(Cli.refuse("analyze", "--savepoint", bound.folder(), "--out", out))
                .contains("--must-match 'socket'", "--must-match none");
        assertThat(Cli.refuse("serve", "--from", bound.folder(), "--must-match=plug"))
                .contains("no column 'plug'", "socket");
        assertThatThrownBy(() ->
                        Basketrho.builder().mustMatch("plug").catalog(catalog).build())
                .hasMessageContaining("no column 'plug'");
    }

    @Test
    void theLookupsObeyTheSettingOfTheResult() throws Exception {
        Recommender lists = Recommender.read(bound.folder().toString());

        assertThat(lists.substitutes("p28", Filter.DEFAULT).orElseThrow().items())
                .map(Answer.Item::productId)
                .isNotEmpty()
                .allMatch(other -> hasSameSocket("p28", other));
    }

    private static Map<String, List<String>> analysedSubstitutes(Outputs out) throws IOException {
        Map<String, List<String>> lists = new TreeMap<>();
        for (String table : List.of("recommendations.csv", "fallbacks.csv")) {
            out.table(table).stream()
                    .filter(row -> row.getField("kind").equals("substitute"))
                    .forEach(row -> lists.computeIfAbsent(row.getField("product_id"), first -> new ArrayList<>())
                            .add(row.getField("related_id")));
        }
        return lists;
    }

    @Test
    void everySubstituteHasItsProductsSocket() throws IOException {
        assertThat(analysedSubstitutes(free).entrySet())
                .anyMatch(list -> list.getValue().stream().anyMatch(other -> !hasSameSocket(list.getKey(), other)));
        assertThat(analysedSubstitutes(bound))
                .isNotEmpty()
                .allSatisfy((product, others) ->
                        assertThat(others).as(product).allMatch(other -> hasSameSocket(product, other)));
    }

    @Test
    void bothJobsGiveTheSameSubstitutes() throws IOException {
        Map<String, List<String>> streamed = new TreeMap<>();
        for (String sink : List.of("related", "fallbacks")) {
            bound.records(sink).stream()
                    .filter(record -> !record.get("substitutes").isEmpty())
                    .forEach(record -> streamed.put(
                            record.get("product_id").asText(),
                            record.get("substitutes").findValuesAsText("product_id")));
        }

        assertThat(streamed).isNotEmpty().isEqualTo(analysedSubstitutes(bound));
    }
}
