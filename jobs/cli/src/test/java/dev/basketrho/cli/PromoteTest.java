package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.result.SmallResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@code promote} on a result whose model is written out by hand, and has no noise but that of counting. */
class PromoteTest {
    @TempDir
    Path folder;

    private Path result() throws IOException {
        Path result = folder.resolve("result");
        return Files.exists(result) ? result : SmallResult.writeTo(result);
    }

    private List<Object> plan(String text) throws IOException {
        return List.of("promote", "--from", result(), "--plan", Files.writeString(folder.resolve("plan.csv"), text));
    }

    /** A week's 70 teas become 70 / 0.64 = 109.4. The coffee loses 140 (1 - 0.8^0.5) = 14.8, at 4.00 each. */
    @Test
    void aDiscountIsExplainedByNameAndNamesOnlyClearEffects() throws IOException {
        Path costs = Files.writeString(
                folder.resolve("costs.csv"),
                "product_id,name,cost\ntea,Green Tea,0.5\ncoffee,Café noir,3\n-5,Biscuits,0.5\nx,Scone,1\nset,Set,1\n");

        Cli run = Cli.succeed(
                "promote",
                "green",
                "tea",
                "--discount=20%",
                "--from",
                result(),
                "--catalog",
                costs,
                "--out",
                folder.resolve("rows.csv"));

        assertThat(run.out())
                .contains(
                        "2.00 in place of 2.50",
                        "for one week in all 2 stores",
                        "About 109 units, against the usual 70 (+56%)")
                .contains("15 from Café noir (coffee), which usually sells 140 (revenue -59.12)", "25 are new sales")
                .contains(
                        "+1.6 for 1 related product, too uncertain to name",
                        "complements on other shelves: revenue +1.61, margin +0.80")
                .containsPattern("Margin +280.00 +289.28")
                .contains("The shelf breaks even at a discount of")
                .doesNotContain("Biscuits");
        assertThat(run.err()).doesNotContain("outside");
        // A Poisson count with a mean of 15.625 has the median 15, and the percentiles 11 and 21.
        assertThat(folder.resolve("rows.csv"))
                .content()
                .startsWith(
                        "product_id,name,store_id,date,price,promotion,units,units_low,units_high\ntea,Green Tea,,,2,,15.0,11.0,21.0\ncoffee,");
    }

    @Test
    void itSaysWhereTheDataCannotTellOrIsBorrowedAndWarnsOfAnUnseenPrice() throws IOException {
        Cli scone = Cli.succeed("promote", "x", "--discount=50%", "--from", result());

        assertThat(scone.out())
                .contains("The data cannot tell", "hardly ever changed")
                .doesNotContain("extra units", "breaks even");
        assertThat(scone.err()).contains("The price 1.50 is outside those that were seen", "2.25 to 3.00");
        assertThat(Cli.succeed("promote", "coffee", "--discount=0.1", "--store=north", "--from", result())
                        .out())
                .contains("borrowed from its shelf", "against the usual 105", "This product has no cost");
    }

    @Test
    void aPlanComesBackAsItWasGivenWithAColumnForTheStore() throws IOException {
        Cli run = Cli.succeed(
                plan(
                        "\uFEFFPrice;=note;units;Date;product_id\r\n2,50;=1+1;7;31.03.2025;tea\r\n\r\n1,5;;;01.04.2025;lost\r\n"),
                "--out",
                folder.resolve("rows.csv"));

        // A Poisson count with a mean of 10 has the percentiles 6 and 14.
        assertThat(folder.resolve("rows.csv")).hasContent("""
                Price,'=note,plan_units,Date,product_id,store_id,units,units_low,units_high
                "2,50",'=1+1,7,31.03.2025,tea,,10.0,6.0,14.0
                "1,5",,,01.04.2025,lost,,,,
                """);
        assertThat(run.err())
                .containsOnlyOnce("warning")
                .contains("1 of the plan's 2 rows has no forecast", "line 4", "'lost'");
    }

    /** The store sells 7.5 teas a day. Half the price makes that 30, and the display 45. */
    @Test
    void aPlansSummaryComparesItWithTheUsualPrices() throws IOException {
        Cli run = Cli.succeed(
                plan(
                        "product_id,store_id,date,price,promotion\ntea,north,2025-03-31,1.25,display\ntea,west,2025-03-31,2,\n"));

        assertThat(run.out()).containsPattern("Revenue +18.75 +56.25").contains("outside the plan");
        assertThat(run.err())
                .contains("the store 'west' is not known", "is planned at 1.25, and has sold at 1.88 to 2.50");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "tea,2025-03-31,0 | line 3: '0' is not a price",
                "tea,2025-03-31, | line 3: '' is not a price",
                "tea,2025-02-30,2 | line 3: '2025-02-30' is not a date",
                "tea,03/04/2025,2 | line 3: the date '03/04/2025' could have the day or the month first",
                "tea,2025-03-31,2,50 | line 3: the fields do not match the header",
                "tea,2025-03-31,\"1,250\" | line 3: in the price '1,250'",
                ",2025-03-31,2 | line 3: product_id is empty"
            })
    void aMalformedRowIsRefusedWithItsLine(String row, String message) throws IOException {
        assertThat(Cli.refuse(plan("product_id,date,price\ntea,2025-03-30,2\n" + row + "\n")))
                .contains("plan.csv, " + message);
    }

    @Test
    void aRequestThatCannotBeAnsweredIsRefusedWithItsRemedy() throws IOException {
        List<Object> tea = List.of("promote", "tea", "--from", result());

        assertThat(Cli.refuse(plan("product_id,price\ntea,2\n"))).contains("no column date");
        assertThat(Cli.refuse(plan(""))).contains("the plan is empty");
        assertThat(Cli.refuse(tea)).contains("--discount 20%");
        assertThat(Cli.refuse(tea, "--discount=20")).contains("is not a discount");
        assertThat(Cli.refuse(tea, "--discount=5%", "--store=west")).contains("'north'");
        assertThat(Cli.refuse(tea, "--discount=5%", "--store==south")).contains("no sales in the store");
        assertThat(Cli.refuse(tea, "--discount=5%", "--promotion=radio")).contains("The kinds are 'display'");
        assertThat(Cli.refuse("promote", "set", "--discount=5%", "--from", result()))
                .contains("has no demand model");
        assertThat(Cli.refuse(
                        "promote", "tea", "--discount=5%", "--from", "../result/src/test/resources/released/0.2.0"))
                .contains("an earlier release wrote it", "basketrho analyze");
    }

    @Test
    void relatedAnswersForAProductThatHasOnlyADemandModel() throws IOException {
        assertThat(Cli.succeed("related", "scone", "--from", result()).out())
                .contains("Scone (x)", "It has no rho", "cannot tell");
    }
}
