package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryLimitTest {
    private static final TestShop SHOP = new TestShop(21, 4, 80, 30, 1);
    private static final int ROOM = 20;

    /** Room for twenty products on one slot, at 10 kB each, and for all the pairs of the shop's thirty, at 65 bytes each. */
    private static final String SMALL = Cli.roomForMatrices(ROOM * 10_000 + 30 * 29 / 2 * 65 + 1);

    @TempDir
    Path folder;

    private Path receipts;
    private Path out;

    @BeforeEach
    void writeReceipts() throws IOException {
        receipts = TestShop.write(folder.resolve("in.csv"), SHOP.linesByTime());
        out = folder.resolve("out");
    }

    @Test
    void filesWithTooManyProductsAreRefusedBeforeCountingAndTheAdviceWorks() throws IOException {
        String message = Cli.refuse("run", receipts, "--out", out, "--min-baskets=1", "--parallelism=1", SMALL);

        assertThat(message).contains("30 products are eligible", "has room for 20", "-Xmx");
        assertThat(out).doesNotExist();
        Cli.succeed(
                "run",
                receipts,
                "--out",
                out,
                "--min-baskets=" + advice(message),
                "--steps=related",
                "--parallelism=1",
                SMALL);
        new Outputs(out).assertCountsAndRho(SHOP, advice(message));
    }

    @Test
    void whatOnlyCountingShowsIsRefusedAtTheEndWithTheCountsKept() throws IOException {
        String message = Cli.refuse(
                "stream",
                receipts,
                "--out",
                out,
                "--window=all",
                "--format=jsonl",
                "--min-baskets=1",
                "--min-units=1",
                "--parallelism=1",
                SMALL);

        long[] baskets = SHOP.baskets.stream()
                .flatMap(basket -> basket.stream().map(TestShop.Line::product).distinct())
                .collect(Collectors.groupingBy(product -> product, Collectors.counting()))
                .values()
                .stream()
                .mapToLong(count -> count)
                .sorted()
                .toArray();
        assertThat(advice(message)).isEqualTo(baskets[baskets.length - ROOM - 1] + 1);
        assertThat(new Outputs(out).lines("related")).isEmpty();
        assertThat(Cli.refuse("analyze", "--savepoint", out, "--out", out, "--parallelism=1", SMALL))
                .contains("--min-baskets " + advice(message));
        Cli.succeed("analyze", "--savepoint", out, "--out", out, "--steps=related");
        new Outputs(out).assertCountsAndRho(SHOP, 1);
    }

    @ParameterizedTest
    @CsvSource({"packed, rocksdb", "hashmap, packed"})
    void pairsPastTheHeapEndTheJobWithoutARestart(String backend, String advised) {
        assertThat(Cli.refuse(
                        "stream",
                        receipts,
                        "--out",
                        out,
                        "--window=all",
                        "-Dstate.backend.type=" + backend,
                        "-Dbasketrho.tiles.heap-fraction=0.84999999",
                        "-Drestart-strategy.type=exponential-delay"))
                .contains("product pairs", "state.backend.type=" + advised)
                .doesNotContain("state.backend.type=" + backend);
    }

    /** The survey lists only the first 50,000 products, and counts a product's lines where eligibility counts baskets. */
    @Test
    void aRefusalCountsAllTheEligibleProductsByTheirBaskets() throws IOException {
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id"));
        for (int basket = 0; basket < 60_000; basket++) {
            lines.add("b" + basket + ",p" + basket);
            lines.add("b" + basket + ",p" + (basket + 1) % 60_000);
        }
        lines.addAll(1, List.of("first,twice-in-one-basket", "first,twice-in-one-basket"));

        assertThat(Cli.refuse(
                        "run",
                        Files.write(receipts, lines),
                        "--out",
                        out,
                        "--min-baskets=2",
                        Cli.roomForMatrices(10_000_000)))
                .contains("60,000 products are eligible", "Give --min-baskets 3 to");
    }

    private static int advice(String message) {
        return Integer.parseInt(message.replaceAll("(?s).*--min-baskets (\\d+).*", "$1"));
    }
}
