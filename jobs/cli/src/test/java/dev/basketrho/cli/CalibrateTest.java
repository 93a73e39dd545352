package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateTest {
    @TempDir
    Path folder;

    private static List<Double> figures(Cli result, String rowStart) {
        String row = result.out()
                .lines()
                .filter(line -> line.strip().startsWith(rowStart))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(row.split(" +", -1))
                .filter(cell -> cell.matches("-?\\d+\\.\\d+"))
                .map(Double::valueOf)
                .toList();
    }

    @Test
    void weightsFromOneShopFindTheSubstitutesOfAnother() {
        for (String shop : List.of("first", "second")) {
            Cli.succeed("simulate", "--out", folder.resolve(shop), "--seed", shop.length(), "--days=40", "--changes=0");
        }

        Cli result =
                Cli.succeed("calibrate", folder.resolve("first"), folder.resolve("second"), "--customer-column=none");

        // In the simulated shop, shoppers take at most one product from a shelf.
        assertThat(figures(result, "bought together").get(1)).isLessThan(-1);
        // The customers are not read, so the weights of the choice stay as they are.
        assertThat(figures(result, "sales"))
                .containsOnly(figures(result, "sales").get(0));
        for (String shop : List.of("first", "second")) {
            assertThat(figures(result, shop)).hasSize(4).allMatch(fraction -> fraction > 0.9);
        }
    }

    @Test
    void aFolderWithoutACatalogIsRefusedBeforeAnyIsRead() throws IOException {
        Files.writeString(folder.resolve("receipts.csv"), "not read");

        assertThat(Cli.refuse("calibrate", folder)).contains(folder.toString(), "catalog.csv", "This one has 0");
    }
}
