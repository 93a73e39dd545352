package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs weekly totals with planted price effects, and holds {@code promote} and the report against what was planted. */
class WeeklyTotalsTest {
    private static final int WEEKS = 200;
    private static final int PRODUCTS = 4;
    private static final double OWN = -2.5;
    private static final double CROSS = 0.4;
    private static final LocalDate START = LocalDate.of(2023, 1, 2);

    @TempDir
    static Path folder;

    private static Path result;
    private static Cli run;

    /** The usual price is 2. Each juice sells 200 a week in store 1, twice that in store 2, and so on. */
    private static double plantedUnits(int store, int product, double[] prices) {
        double units = 200.0 * store;
        for (int other = 0; other < PRODUCTS; other++) {
            units *= Math.pow(prices[other] / 2, other == product ? OWN : CROSS);
        }
        return units;
    }

    @BeforeAll
    static void run() throws IOException {
        Random random = new Random(1);
        List<String> lines =
                new ArrayList<>(List.of("basket_id,product_id,name,category,store_id,timestamp,quantity,price"));
        for (int week = 0; week < WEEKS; week++) {
            for (int store = 1; store <= 3; store++) {
                double[] prices = random.doubles(PRODUCTS)
                        .map(draw -> draw < 0.1 ? 1.4 : draw < 0.2 ? 1.7 : 2)
                        .toArray();
                for (int product = 0; product < PRODUCTS; product++) {
                    long units =
                            Math.round(plantedUnits(store, product, prices) * Math.exp(0.05 * random.nextGaussian()));
                    lines.add("r" + lines.size() + ",j" + product + ",Juice " + product + ",Juice,s" + store + ","
                            + START.plusWeeks(week) + "," + units + "," + prices[product]);
                }
            }
        }
        result = folder.resolve("out");
        run = Cli.succeed("run", Files.write(folder.resolve("totals.csv"), lines), "--out", result);
    }

    @Test
    void aPlanIsForecastAsPlanted() throws IOException {
        LocalDate next = START.plusWeeks(WEEKS);
        Path plan = Files.write(
                folder.resolve("plan.csv"),
                List.of("store_id,date,product_id,price", "s2," + next + ",j0,1.5", "s2," + next + ",j1,2"));

        Cli.succeed("promote", "--plan", plan, "--from", result, "--out", folder.resolve("forecast.csv"));

        List<NamedCsvRecord> rows = new Outputs(folder).table("forecast.csv");
        assertThat(rows).hasSize(2);
        for (int product = 0; product < rows.size(); product++) {
            double planted = plantedUnits(2, product, new double[] {1.5, 2, 2, 2});
            NamedCsvRecord row = rows.get(product);
            assertThat(Double.parseDouble(row.getField("units"))).isCloseTo(planted, within(0.06 * planted));
            assertThat(planted)
                    .isBetween(Double.valueOf(row.getField("units_low")), Double.valueOf(row.getField("units_high")));
        }
    }

    @Test
    void productsWithoutARhoAreDescribedInWeeksByEveryCommand() throws IOException {
        Outputs out = new Outputs(result);

        assertThat(run.out()).contains("estimated for 4 products, from 200 weeks");
        assertThat(run.err()).doesNotContain("There is no rho");
        assertThat(out.summary().at("/demand_model/self_test/passed").asBoolean())
                .isTrue();
        assertThat(out.summary().at("/demand_model/median_own_price").asDouble())
                .isCloseTo(OWN, within(0.15));
        assertThat(result.resolve("report.html"))
                .content()
                .contains(
                        "4 products sold often enough to analyse, from 2,400 sales totals",
                        "no such change can be seen")
                .doesNotContain("Alerts cover");
        assertThat(out.table("findings/promotions.csv")).hasSize(PRODUCTS * (PRODUCTS - 1));
        assertThat(Cli.succeed("promote", "Juice 0", "--discount=20%", "--from", result)
                        .out())
                .contains("for one week in all 3 stores", "from Juice 1 (j1)");
        assertThat(Cli.succeed("related", "Juice 0", "--from", result).out())
                .contains("the input holds totals")
                .containsPattern("\\+0\\.[34]\\d  Juice 1");
    }
}
