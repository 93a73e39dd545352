package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a shop whose receipts name no customer, so that its decision trees come from the way its products are bought. */
class DecisionTreeFileTest {
    private static final List<String> SHELVES = List.of("Coffee", "Deodorant", "Milk", "Soap");

    /** There are four kinds of shopper. Each has a brand of coffee and of soap, and a flavour of the other two shelves. */
    @Test
    void choicesAndTheLayoutFollowWhatTheShoppersHoldOnTo(@TempDir Path folder) throws IOException {
        List<String> catalog = new ArrayList<>(List.of("product_id,category,subcategory,brand,flavour"));
        for (String shelf : SHELVES) {
            IntStream.range(0, 16)
                    .forEach(
                            at -> catalog.add("%s%d,%s,%s,b%d,f%d".formatted(shelf, at, shelf, shelf, at / 4, at % 4)));
        }
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id"));
        for (int basket = 0; basket < 6000; basket++) {
            int kind = random.nextInt(4);
            // Coffee is mostly bought with milk, and soap with deodorant.
            int usual = random.nextInt(2);
            for (int shelf = 0; shelf < 4; shelf++) {
                int first = random.nextInt(10) < 8 ? kind : random.nextInt(4);
                int second = random.nextInt(4);
                if (shelf % 2 == usual || random.nextInt(5) == 0) {
                    lines.add("b" + basket + "," + SHELVES.get(shelf)
                            + (shelf % 3 == 0 ? 4 * first + second : 4 * second + first));
                }
            }
        }
        Path out = folder.resolve("out");
        Cli.succeed(
                "run",
                Files.write(folder.resolve("in.csv"), lines),
                "--catalog",
                Files.write(folder.resolve("catalog.csv"), catalog),
                "--out",
                out,
                "--steps=related");

        assertThat(new Outputs(out).table("choices.csv"))
                .map(row ->
                        row.getField("subcategory") + " " + row.getField("attribute") + " " + row.getField("evidence"))
                .containsExactly(
                        "Coffee brand behaviour",
                        "Deodorant flavour behaviour",
                        "Milk flavour behaviour",
                        "Soap brand behaviour");
        List<NamedCsvRecord> layout = new Outputs(out).table("layout.csv");
        assertThat(layout)
                .map(row -> row.getField("position") + " " + row.getField("block"))
                .isEqualTo(IntStream.range(0, 64)
                        .mapToObj(at -> (at + 1) + " " + (at / 4 + 1))
                        .toList());
        List<String> order = layout.stream()
                .map(row -> row.getField("subcategory"))
                .distinct()
                .toList();
        assertThat(Math.abs(order.indexOf("Coffee") - order.indexOf("Milk"))).isOne();
        assertThat(Math.abs(order.indexOf("Soap") - order.indexOf("Deodorant"))).isOne();
    }
}
