package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a shop with two shelves of four brands in four flavours, whose customers choose by a logit model. Their tastes differ most
 * by brand for yoghurt, and by flavour for juice. The shelves are otherwise alike, so only the customers can tell them apart.
 */
class BrandOrFlavourTest {
    private static final List<String> BRANDS = List.of("Alpen", "Brook", "Clover", "Dale");
    private static final List<String> FLAVOURS = List.of("cherry", "lemon", "peach", "mango");
    private static final double STRONG = 2.5;
    private static final double WEAK = 0.7;

    @TempDir
    static Path folder;

    private static int baskets;

    @BeforeAll
    static void run() throws IOException {
        List<String> catalog = new ArrayList<>(List.of("product_id,name,category,subcategory"));
        for (String shelf : List.of("yoghurt", "juice")) {
            for (int product = 0; product < 16; product++) {
                catalog.add("%s%d,%s %s %s,Chilled,%s"
                        .formatted(shelf, product, BRANDS.get(product / 4), FLAVOURS.get(product % 4), shelf, shelf));
            }
        }
        Random random = new Random(5);
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id,customer_id"));
        for (int customer = 0; customer < 1000; customer++) {
            double[] yoghurts = odds(STRONG, WEAK, random);
            double[] juices = odds(WEAK, STRONG, random);
            for (int visits = 1 + random.nextInt(15); visits > 0; visits--) {
                baskets++;
                lines.add("r%d,yoghurt%d,c%d".formatted(baskets, draw(yoghurts, random), customer));
                lines.add("r%d,juice%d,c%d".formatted(baskets, draw(juices, random), customer));
            }
        }
        Cli.succeed(
                "run",
                Files.write(folder.resolve("receipts.csv"), lines),
                "--catalog",
                Files.write(folder.resolve("catalog.csv"), catalog),
                "--out",
                folder.resolve("out"),
                "--steps=related");
    }

    /** Returns one customer's odds of taking each product, from normally distributed tastes for its brand and its flavour. */
    private static double[] odds(double brandSpread, double flavourSpread, Random random) {
        double[] tastes =
                IntStream.range(0, 8).mapToDouble(at -> random.nextGaussian()).toArray();
        return IntStream.range(0, 16)
                .mapToDouble(at -> Math.exp(brandSpread * tastes[at / 4] + flavourSpread * tastes[4 + at % 4]))
                .toArray();
    }

    private static int draw(double[] odds, Random random) {
        double left = Arrays.stream(odds).sum() * random.nextDouble();
        int product = 0;
        while (product < odds.length - 1 && left > odds[product]) {
            left -= odds[product++];
        }
        return product;
    }

    /** Cuts each brand, or each flavour, in turn, and returns the share of its units that the shop loses. */
    private static List<Double> sharesLost(String shelf, boolean byBrand) throws IOException {
        List<Double> shares = new ArrayList<>();
        for (int group = 0; group < 4; group++) {
            List<String> ids = new ArrayList<>();
            for (int member = 0; member < 4; member++) {
                ids.add(shelf + (byBrand ? 4 * group + member : group + 4 * member));
            }
            Cli.succeed(
                    "delist", ids, "--from", folder.resolve("out"), "--out", folder.resolve("cut.csv"), "--overwrite");
            double cut = 0;
            double lost = 0;
            for (NamedCsvRecord row : new Outputs(folder).table("cut.csv")) {
                double units = Double.parseDouble(row.getField("units"));
                cut += row.getField("action").equals("cut") ? units : 0;
                lost += units - Double.parseDouble(row.getField("units_after"));
            }
            assertThat(cut).as("the units of %s", ids).isCloseTo(baskets / 4.0, withinPercentage(15));
            shares.add(lost / cut);
        }
        return shares;
    }

    @Test
    void anyBrandCostsMoreThanAnyFlavourWhereCustomersKeepToABrand() throws IOException {
        assertThat(Collections.min(sharesLost("yoghurt", true)))
                .isGreaterThan(Collections.max(sharesLost("yoghurt", false)) + 0.05);
    }

    @Test
    void anyFlavourCostsMoreThanAnyBrandWhereCustomersKeepToAFlavour() throws IOException {
        assertThat(Collections.min(sharesLost("juice", false)))
                .isGreaterThan(Collections.max(sharesLost("juice", true)) + 0.05);
    }
}
