package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shop counts forty days and a wrong export, and then corrects what it has counted. */
class RetractionTest {
    private static final TestShop SHOP = new TestShop(31, 40, 20, 15, 600);
    private static final List<String> OPTIONS =
            List.of("--window=1d", "--format=jsonl", "--min-baskets=4", "--parallelism=2");

    @TempDir
    static Path folder;

    private static Path good;
    private static Path wrong;

    /** The wrong export has baskets inside the horizon and before it, and a product that no other has. */
    @BeforeAll
    static void count() throws IOException {
        good = TestShop.write(folder.resolve("in/good.csv"), SHOP.basketsOfDays(0, 40));
        wrong = TestShop.write(
                folder.resolve("in/wrong.csv"),
                IntStream.range(0, 110)
                        .boxed()
                        .flatMap(basket -> Stream.of("p1", "p" + (7 + basket % 3), "stray")
                                .map(product -> new TestShop.Line(
                                        "W" + basket,
                                        product,
                                        TestShop.day(28 + basket / 10).plusSeconds(basket),
                                        2,
                                        150)))
                        .toList());
        Cli.succeed("stream", good, wrong, OPTIONS, "--horizon=7d", "--out", folder.resolve("counted"));
    }

    private static Cli goOn(String command, String from, String out, Object... more) {
        return Cli.succeed(
                command,
                List.of(more),
                OPTIONS,
                "--from-savepoint",
                folder.resolve(from),
                "--out",
                folder.resolve(out));
    }

    private static void assertSameTables(String one, String other) {
        for (String table :
                List.of("products.csv", "related.csv", "recommendations.csv", "demand.csv", "elasticities.csv")) {
            assertThat(folder.resolve(one).resolve(table))
                    .hasSameBinaryContentAs(folder.resolve(other).resolve(table));
        }
    }

    @Test
    void aRetractedExportLeavesNoTraceInTheHorizonThePricesOrTheFeed() throws IOException {
        assertThat(new Outputs(folder.resolve("counted")).lines("related"))
                .anyMatch(line -> line.contains("\"stray\""));

        Cli retraction = goOn("run", "counted", "retracted", wrong, "--retract", "--alert-rule=p1~p2>-1", "--verbose");

        assertThat(retraction.out()).contains("110 baskets dated 2025-03-31 to 2025-04-10", "; 0 unaccounted for");
        Cli.succeed("run", good, OPTIONS, "--horizon=7d", "--out", folder.resolve("clean"));
        assertSameTables("retracted", "clean");
        Outputs retracted = new Outputs(folder.resolve("retracted"));
        assertThat(retracted.lines("alerts")).isEmpty();
        assertThat(retracted.records("related").stream()
                        .filter(record -> record.toString().contains("stray")))
                .isNotEmpty()
                .allMatch(record -> record.get("product_id").asText().equals("stray")
                        && record.get("related").isEmpty());

        // The retracted baskets must not leave the horizon a second time, and their file stays out while it lies in the
        // folder.
        TestShop later = new TestShop(32, 45, 10, 15, 600);
        Path next = TestShop.write(folder.resolve("in/next.csv"), later.basketsOfDays(41, 45));
        goOn("run", "retracted", "week", folder.resolve("in"));
        Cli.succeed("run", good, next, OPTIONS, "--horizon=7d", "--out", folder.resolve("clean week"));
        assertSameTables("week", "clean week");
    }

    @Test
    void aBasketIsReplacedAsTheWarningSays() throws IOException {
        List<TestShop.Line> lines = new ArrayList<>(SHOP.basketsOfDays(35, 37));
        Path old = TestShop.write(folder.resolve("old.csv"), lines);
        TestShop.Line first = lines.get(0);
        lines.set(
                0,
                new TestShop.Line(first.basket(), first.product(), first.time(), first.quantity() + 5, first.cents()));
        Path corrected = TestShop.write(folder.resolve("corrected.csv"), lines);

        Cli again = goOn("stream", "counted", "differing", corrected);
        assertThat(again.out()).contains("Skipped   39 baskets dated 2025-04-07 to 2025-04-08");
        assertThat(again.err())
                .contains(
                        "1 basket dated 2025-04-07 came again with other contents, such as basket '" + first.basket()
                                + "' in " + corrected + ", line 2",
                        "--retract");

        Cli mistaken = goOn("stream", "differing", "mistaken", corrected, "--retract");
        assertThat(mistaken.out()).contains("39 baskets").doesNotContain("Skipped");
        assertThat(mistaken.err()).contains("1 basket dated 2025-04-07 could not be retracted", "different lines");

        Cli rest = goOn("stream", "mistaken", "without", old, "--retract");
        assertThat(rest.err())
                .contains("39 baskets dated 2025-04-07 to 2025-04-08 could not be retracted", "No such basket");

        goOn("run", "without", "replaced", corrected);
        Path before = TestShop.write(folder.resolve("before.csv"), SHOP.basketsOfDays(0, 35));
        Path after = TestShop.write(folder.resolve("after.csv"), SHOP.basketsOfDays(37, 40));
        Cli.succeed("run", before, corrected, after, wrong, OPTIONS, "--horizon=7d", "--out", folder.resolve("right"));
        assertSameTables("replaced", "right");
    }

    @Test
    void aRetractionNeedsASavepointAndFiles() {
        Path out = folder.resolve("refused");
        assertThat(Cli.refuse("stream", wrong, "--retract", "--out", out)).contains("--from-savepoint");
        assertThat(Cli.refuse(
                        "stream",
                        folder,
                        "--follow",
                        "--retract",
                        "--from-savepoint",
                        folder.resolve("counted"),
                        "--out",
                        out))
                .contains("--follow");
    }
}
