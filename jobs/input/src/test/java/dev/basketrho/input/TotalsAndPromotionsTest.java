package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.price.PricePlan;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.SaleOptions;
import dev.basketrho.input.plan.PlanFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsAndPromotionsTest {
    @TempDir
    Path folder;

    /** Two stores sell two products in each period. One store has no name. */
    private Path totals(String column, String periods) throws IOException {
        StringBuilder text = new StringBuilder("store," + column + ",product,units,revenue\n");
        for (String period : periods.split(";", -1)) {
            for (String store : List.of("north", "")) {
                text.append(store + "," + period + ",tea,40,100\n" + store + "," + period + ",jam,20,100\n");
            }
        }
        return Files.writeString(folder.resolve("totals.csv"), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            week        | 2025-W07;2025-W08;2025-W09       | 2025-02-10
            period      | 2025W01;2025W02;2025W03          | 2024-12-30
            date        | 2025-03;2025-04;2025-05          | 2025-03-01
            Monat       | Mar 2025;Apr 2025;May 2025       | 2025-03-01
            week        | 202507;202508;202509             | 2025-02-10
            year,week   | 2025,7;2025,8;2026,7             | 2025-02-10
            year,month  | 2025,March;2025,April;2026,March | 2025-03-01
            week        | 1;2;3                            | 1970-01-08
            date        | 2025-03-02;2025-03-09;2025-03-23 | 2025-03-02
            week_ending | 02/03/2025;09/03/2025;16/03/2025 | 2025-03-02
            """)
    void eachTotalIsABasketOfItsOwn(String column, String periods, String firstDay) throws IOException {
        Reading reading = Reading.of(totals(column, periods));

        assertThat(reading.baskets).hasSize(12);
        assertThat(reading.described()).hasSize(12).startsWith("tea " + firstDay + "T00:00:00Z 40 2.5");
        assertThat(reading.warnings()).singleElement().asString().contains("totals", "price effects, but no lists");
    }

    @Test
    void dailyTotalsNeedTheOption() throws IOException {
        Path daily = totals("date", "2025-03-01;2025-03-02;2025-03-03");
        SaleOptions totals = new SaleOptions(null, null, null, null, false, SaleOptions.USUAL_BASKET_GAP, true);

        assertThatThrownBy(() -> Reading.of(daily)).hasMessageContaining("give --totals");
        assertThat(Reading.of(Reading.with(LayoutOptions.DETECT.with(totals)), daily).baskets)
                .hasSize(12);
    }

    @Test
    void severalRowsForOneWeekAreNotClearlyTotals() throws IOException {
        Path repeating = totals("week", "2025-W07;2025-W07;2025-W08");

        assertThatThrownBy(() -> Reading.of(repeating)).hasMessageContaining("there is no basket_id");
    }

    @Test
    void totalsWithRowNumbersKeepThem() throws IOException {
        Reading reading = Reading.of(totals("date", "2025-03-01;2025-04-01;2025-05-01"));
        List<String> rows = Files.readAllLines(folder.resolve("totals.csv"));
        Reading numbered = Reading.of(Files.write(
                folder.resolve("numbered.csv"),
                IntStream.range(0, rows.size())
                        .mapToObj(row -> (row == 0 ? "basket_id" : "r" + row) + "," + rows.get(row))
                        .toList()));

        assertThat(numbered.described()).isEqualTo(reading.described());
        assertThat(numbered.baskets).containsKeys("r1", "r12");
        assertThat(numbered.warnings()).singleElement().asString().contains("totals");
    }

    /** On each of four Saturdays, two receipts have two products each. No product is on both. */
    private Path weeklyReceipts(String header, boolean numbersLines) throws IOException {
        return Files.writeString(
                folder.resolve("market.csv"),
                IntStream.range(0, 16)
                        .mapToObj(line -> (numbersLines ? line + "," : "") + (700 + line / 2) + ","
                                + LocalDate.of(2025, 3, 1).plusWeeks(line / 4) + ",p" + line % 4 + ",2")
                        .collect(Collectors.joining("\n", header + ",date,product,quantity\n", "\n")));
    }

    @Test
    void receiptsWithWeeklyDatesAreNotTotals() throws IOException {
        Reading named = Reading.of(weeklyReceipts("receipt", false));
        assertThat(named.contents()).hasSize(8).containsOnly("p0+p1", "p2+p3");
        assertThat(named.warnings()).noneMatch(warning -> warning.contains("totals"));

        Path unknownName = weeklyReceipts("zettel", false);
        assertThatThrownBy(() -> Reading.of(unknownName)).hasMessageContaining("--basket-column 'zettel'");

        assertThat(Reading.of(weeklyReceipts("basket_id,receipt", true)).plan.doubts())
                .anyMatch(doubt -> doubt.refuses() && doubt.text().contains("--basket-column 'receipt'"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void listsOfProductsWithWeeklyDatesAreBaskets(boolean hasIds) throws IOException {
        List<String> lists = List.of("tea;jam", "rye;tea", "jam;rye;egg", "egg;tea");
        Path file = Files.writeString(
                folder.resolve("boxes.csv"),
                IntStream.range(0, 12)
                        .mapToObj(row -> (hasIds ? row + "," : "")
                                + LocalDate.of(2025, 3, 1).plusWeeks(row / 4) + "," + lists.get(row % 4) + ",2")
                        .collect(Collectors.joining(
                                "\n", (hasIds ? "basket_id," : "") + "date,product,quantity\n", "\n")));

        assertThat(Reading.of(file).contents())
                .hasSize(12)
                .containsOnly("jam+tea", "rye+tea", "egg+jam+rye", "egg+tea");
    }

    @Test
    void totalsInAnArchiveYieldToBaskets() throws IOException {
        byte[] totals = Files.readAllBytes(totals("week", "2025-W07;2025-W08;2025-W09"));
        Path archive = folder.resolve("in.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
            out.putNextEntry(new ZipEntry("weeks.csv"));
            out.write(totals);
            out.putNextEntry(new ZipEntry("orders.csv"));
            out.write("order_id,items\n1,tea;jam\n2,rye;tea\n3,jam;rye\n".getBytes(UTF_8));
        }

        assertThat(Reading.of(archive).contents()).containsExactly("jam+rye", "jam+tea", "rye+tea");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            week      | 2025-W07        | 2025-02-10
            date      | 2025-03         | 2025-03-01
            year,week | 2026,7          | 2026-02-09
            year,date | 2025,2025-03-04 | 2025-03-04
            """)
    void aPlanNamesItsPeriodsAsTotalsDo(String columns, String period, LocalDate firstDay) throws IOException {
        Path plan =
                Files.writeString(folder.resolve("plan.csv"), columns + ",product_id,price\n" + period + ",tea,2\n");

        assertThat(PlanFile.read(plan, folder, ZoneOffset.UTC, Set.of("tea"), Set.of(), warning -> {})
                        .rows())
                .map(PricePlan.Row::date)
                .containsExactly(firstDay);
    }

    @Test
    void totalsAreRefusedBesideReceiptsOfTheSameDates() throws IOException {
        Path totals = totals("week", "2025-W07;2025-W08;2025-W09");
        Path receipts = Files.writeString(
                folder.resolve("receipts.csv"), "basket_id,product_id,date\n1,tea,2025-02-18\n1,jam,2025-02-18\n");

        assertThat(Reading.of(totals, receipts).plan.doubts())
                .anyMatch(doubt -> doubt.refuses() && doubt.text().contains("counted twice"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            promotion    | deal;;None;2 for 1  | deal;;;2 for 1
            on_promotion | TRUE;false;1.0;0.0  | yes;;yes;
            Aktion       | ja;nein;N;-         | yes;;;
            campaign     | 4711;0;12;NULL      | 4711;;12;
            promo        | 0.50;0;1.25;0       | ;;;
            promo        | 10%;;20%;0%         | ;;;
            promo        | 10;0;25;0           | ;;;
            """)
    void thePromotionIsAKindOrAFlagAndNeverAnAmount(String column, String cells, String kinds) throws IOException {
        String[] values = cells.split(";", -1);
        Path file = Files.writeString(
                folder.resolve("in.csv"),
                IntStream.range(0, values.length)
                        .mapToObj(line -> "1,p" + line + ",30," + values[line])
                        .collect(Collectors.joining("\n", "basket_id,product_id,price," + column + "\n", "\n")));

        assertThat(Reading.of(file).sales).map(SaleLine::getPromotion).containsExactly(kinds.split(";", -1));
    }
}
