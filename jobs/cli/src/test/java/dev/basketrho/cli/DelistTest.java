package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a shop whose receipts are made here, and holds {@code delist} against those receipts and against transfers.csv. */
class DelistTest {
    private static final List<String> TEAS = List.of("t0", "t1", "t2", "t3", "t4", "new", "summer");
    private static final Map<String, Double> UNITS = new HashMap<>();
    private static final Map<Integer, Set<String>> TEAS_BY_CUSTOMER = new HashMap<>();

    @TempDir
    static Path folder;

    private static Path result;

    @BeforeAll
    static void run() throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id,timestamp,quantity,price,customer_id"));
        for (int basket = 0; basket < 3000; basket++) {
            int day = basket / 10;
            int customer = random.nextInt(900);
            String tea = "t" + (int) (5 * Math.pow(random.nextDouble(), 3));
            if (basket % 10 == 0 && (day >= 280 || (day >= 100 && day < 130) || day == 270)) {
                tea = day >= 280 ? "new" : "summer";
            }
            TEAS_BY_CUSTOMER.computeIfAbsent(customer, first -> new HashSet<>()).add(tea);
            for (String product : List.of(tea, "b" + random.nextInt(4))) {
                int quantity = 1 + random.nextInt(2);
                UNITS.merge(product, (double) quantity, Double::sum);
                lines.add("r%d,%s,%s,%d,2.50,c%d".formatted(basket, product, TestShop.day(day), quantity, customer));
            }
        }
        List<String> catalog = new ArrayList<>(List.of("product_id,name,category,subcategory,cost"));
        TEAS.forEach(id -> catalog.add(id + ",\"=Green tea, " + id + "\",Drinks,Tea,1.5"));
        IntStream.range(0, 4)
                .forEach(number -> catalog.add("b" + number + ",Biscuit " + number + ",Snacks,Biscuits,1"));
        catalog.add("unsold,Kettle,Kitchen,Kettles,9");
        result = folder.resolve("out");
        Cli.succeed(
                "run",
                Files.write(folder.resolve("receipts.csv"), lines),
                "--catalog",
                Files.write(folder.resolve("catalog.csv"), catalog),
                "--out",
                result,
                "--steps=related,report",
                "--retained=40%");
    }

    private static String delist(Object... arguments) {
        return Cli.succeed(
                        "delist",
                        List.of(arguments),
                        "--from",
                        result,
                        "--out",
                        folder.resolve("cut.csv"),
                        "--overwrite")
                .out();
    }

    private static Map<String, NamedCsvRecord> rows(String action) throws IOException {
        return new Outputs(folder)
                .table("cut.csv").stream()
                        .filter(row -> row.getField("action").equals(action))
                        .collect(Collectors.toMap(row -> row.getField("product_id"), row -> row));
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    @Test
    void oneCutAgreesWithTheReceiptsAndWithTheTableOfTransfers() throws IOException {
        String text = delist("t4");
        Map<String, Double> shares = new Outputs(result)
                .table("transfers.csv").stream()
                        .filter(row -> row.getField("product_id").equals("t4"))
                        .collect(Collectors.toMap(row -> row.getField("to_id"), row -> number(row, "share")));

        assertThat(rows("cut").get("t4").getFields().subList(1, 5))
                .containsExactly("'=Green tea, t4", "cut", "" + UNITS.get("t4"), "0.0");
        assertThat(shares.values().stream().mapToDouble(share -> share).sum()).isBetween(0.01, 0.4000001);
        assertThat(rows("keep")).containsOnlyKeys(shares.keySet()).allSatisfy((id, row) -> {
            double after = UNITS.get(id) + UNITS.get("t4") * shares.get(id);
            assertThat(number(row, "units_after")).isCloseTo(after, within(1e-9));
            assertThat(number(row, "revenue_after")).isCloseTo(2.5 * after, within(1e-5));
            assertThat(number(row, "margin_after")).isCloseTo((TEAS.contains(id) ? 1 : 1.5) * after, within(1e-5));
        });
        assertThat(text).contains("from 3 March 2025 to 27 December 2025", "40% of a cut product's units");
        assertThat(Cli.succeed("related", "t4", "--from", result).out())
                .contains("Where its units would go without it");
    }

    @Test
    void theCustomersWithNothingLeftAreThoseOfTheReceipts() {
        long expected = TEAS_BY_CUSTOMER.values().stream()
                .filter(Set.of("t3", "t4")::containsAll)
                .count();

        assertThat(delist("t3", "green tea t4"))
                .contains("In Drinks > Tea: " + expected + " of " + TEAS_BY_CUSTOMER.size() + " identified customers");
    }

    @Test
    void aShelfLosesItsSlowestProductsButNotTheNewTheSeasonalOrTheKept() throws IOException {
        String text = delist("--shelf=tea", "--cut=30%", "--keep==Green tea, t3", "--retained=0%");

        assertThat(rows("cut")).containsOnlyKeys("t2", "t4");
        assertThat(rows("keep")).isEmpty();
        assertThat(text).containsSubsequence("Cutting 2 of the 7", "they are new", "(new)", "one season", "(summer)");
        assertThat(delist("--shelf=Drinks", "--cut=7", "--keep=t0,t1"))
                .contains("Cutting 3 of the 7", "You asked for 7");
    }

    @Test
    void theAnswerSaysWhyAllOfAProductsUnitsAreLost() {
        assertThat(delist(UNITS.keySet().toArray()))
                .contains("100% lost, because the products that could take its place are cut too");
        assertThat(delist("t4", "--retained=0%")).contains("100% lost").doesNotContain("lost, because");
    }

    @Test
    void aProductThatDidNotSellHasNoSharesToShow() {
        assertThat(delist("unsold")).contains("It did not sell in the period").doesNotContain("% lost");
    }

    @Test
    void aNewerCatalogGivesCostsStatusesAndReplacements() throws IOException {
        Path newer = Files.writeString(
                folder.resolve("newer.csv"),
                Files.readString(folder.resolve("catalog.csv"))
                        .replace("\n", ",,\n")
                        .replace("cost,,", "cost,status,replaced_by")
                        .replace("t0\",Drinks,Tea,1.5,,", "t0\",Drinks,Tea,1.5,discontinued,")
                        .replace("t3\",Drinks,Tea,1.5,,", "t3\",Drinks,Tea,1.5,,t4")
                        .replace("t4\",Drinks,Tea,1.5,,", "t4\",Drinks,Tea,2,,"));

        delist("t3", "--catalog", newer);

        assertThat(number(rows("cut").get("t4"), "margin")).isEqualTo(0.5 * (UNITS.get("t3") + UNITS.get("t4")));
        assertThat(rows("keep")).isNotEmpty().doesNotContainKeys("t0", "t3");
        assertThat(delist("--shelf=tea", "--cut=1", "--catalog", newer))
                .containsSubsequence("1 of the 5", "Not counted", "(t0)", "discontinued");
        assertThat(delist("t0", "--catalog", newer)).contains("It is not offered now (discontinued)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --shelf=tea                         | give both --shelf NAME and --cut
            t1 --cut=2                          | Give one or the other
            --shelf=tea --cut=0.2               | Give a share up to 100%
            --shelf=tea --cut=120%              | Give a share up to 100%
            --shelf=tea --cut=0                 | Give a share up to 100%
            t1 --retained=50                    | Give a percentage from 0% to 100%
            --shelf=teas --cut=1                | Drinks > Tea
            --shelf=tea --cut=1 --keep=coffee   | no product has
            biscuit                             | fits 4 products
            """)
    void badUsageIsRefusedWithItsRemedy(String arguments, String message) {
        assertThat(Cli.refuse("delist", List.of(arguments.split(" ", -1)), "--from", result))
                .contains(message);
    }

    @Test
    void aResultOfAnEarlierReleaseIsRefusedWithItsRemedy() {
        assertThat(Cli.refuse("delist", "t1", "--from", "../result/src/test/resources/released/0.2.0"))
                .contains("earlier releases did not write", "basketrho analyze");
    }
}
