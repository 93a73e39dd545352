package dev.basketrho.batch.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.Micros;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.result.ProductSales;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodSalesTest {
    private static final int LAST = (int) LocalDate.of(2025, 12, 31).toEpochDay();

    private final List<ProductFacts> products = new ArrayList<>();
    private SalesHistory history = new SalesHistory(ZoneOffset.UTC, LAST, OptionalInt.empty(), 0);
    private int daysCounted = Integer.MAX_VALUE;
    private int daysOfLines = Integer.MAX_VALUE;

    /** Sells two units on each line. The function gives the lines of each day, by the number of days before the last. */
    private ProductFacts sell(String id, int days, int price, IntUnaryOperator lines) {
        RecordedSales.Builder priced = new RecordedSales.Builder(history.earliestPeriodStart(), LAST);
        RecordedSales.Builder all = new RecordedSales.Builder(history.earliestPeriodStart(), LAST);
        long counted = 0;
        for (int age = 0; age < days; age++) {
            long today = lines.applyAsInt(age);
            counted += age < daysCounted ? today : 0;
            all.add(LAST - age, DaySales.of(age < daysOfLines ? today * Micros.ONE : 0, 0));
            priced.add(
                    LAST - age,
                    DaySales.of(price > 0 ? 2 * today * Micros.ONE : 0, (age < 365 ? price : 1) * Micros.ONE));
        }
        history.add(priced.build(id, true));
        history.add(all.build(id, false));
        products.add(new ProductFacts(id, "", "", "", counted, 2 * counted * Micros.ONE, 0));
        return products.get(products.size() - 1);
    }

    private ProductSales salesOf(ProductFacts product) {
        return new PeriodSales(history, products).of(product, List.of(product.id()));
    }

    private String period() {
        return new PeriodSales(history, products).period().inWords();
    }

    @Test
    void aShortHistoryGivesTheCountedTotals() {
        ProductSales sales = salesOf(sell("a", 31, 3, age -> 5));

        assertThat(List.of(sales.units(), sales.price())).containsExactly(310.0, 3.0);
        assertThat(period()).isEqualTo("from 1 December 2025 to 31 December 2025");
    }

    @Test
    void theDailySalesGiveAPriceOnlyWhereTheSavepointHasNoOther() {
        Stream.of("a", "b").forEach(id -> sell(id, 730, 3, age -> 1));
        Map<String, PriceSums> prices =
                history.fillIn(Map.of("a", PriceSums.NONE, "b", new PriceSums(1, PriceSums.logOf(5 * Micros.ONE))));

        assertThat(Stream.of("a", "b").map(prices::get).map(PriceSums::usual)).containsExactly(2.0, 5.0);
    }

    @Test
    void aLongHistoryGivesItsLastYearWithOrWithoutPrices() {
        ProductFacts priced = sell("a", 900, 3, age -> age < 365 ? 1 : 7);
        ProductFacts unpriced = sell("b", 900, 0, age -> age < 365 ? 1 : 7);

        assertThat(List.of(salesOf(priced).units(), salesOf(priced).price())).containsExactly(730.0, 3.0);
        assertThat(salesOf(unpriced).units()).isEqualTo(730);
        assertThat(salesOf(unpriced).price()).isNaN();

        assertThat(period()).isEqualTo("from 1 January 2025 to 31 December 2025");
    }

    @Test
    void aHorizonIsThePeriodAndOlderDaysStillShowThatAProductIsNotNew() {
        history = new SalesHistory(ZoneOffset.UTC, LAST, OptionalInt.of(LAST - 9), 0);
        daysCounted = 10;
        ProductSales sales = salesOf(sell("a", 500, 3, age -> age < 2 || age > 9 ? 1 : 0));

        assertThat(List.of(sales.units(), sales.price())).containsExactly(4.0, 3.0);
        assertThat(sales.isNew()).isFalse();
        assertThat(period()).isEqualTo("from 22 December 2025 to 31 December 2025");
    }

    @Test
    void countsThatAreOlderThanTheRecordOfDaysHaveNoKnownStart() {
        daysOfLines = 5;
        ProductSales sales = salesOf(sell("a", 500, 0, age -> age > 1 ? 1 : 0));

        assertThat(sales.units()).isEqualTo(996);
        assertThat(sales.isNew()).isFalse();
        assertThat(period()).isEqualTo("of all the receipts up to 31 December 2025");
    }

    @Test
    void withoutSellingDaysAnUnpricedProductSellsWhenTheShopDoes() {
        daysOfLines = 0;
        sell("a", 730, 3, age -> 1);

        assertThat(salesOf(sell("b", 730, 0, age -> 2)).units()).isEqualTo(1460);
    }

    @Test
    void launchesAndSeasonsAreToldApartFromTheShopsOwnBusyTime() {
        IntUnaryOperator busyDecember = age -> age < 31 ? 30 : 1;
        ProductFacts likeTheShop = sell("a", 365, 1, age -> 20 * busyDecember.applyAsInt(age));
        ProductFacts summer = sell("b", 365, 1, age -> age > 120 && age < 210 ? 1 : 0);
        ProductFacts launched = sell("c", 146, 1, busyDecember);
        ProductFacts recent = sell("d", 90, 1, busyDecember);
        ProductFacts twice = sell("e", 365, 1, age -> age == 300 || age == 310 ? 1 : 0);

        assertThat(Stream.of(likeTheShop, summer, launched, recent, twice)
                        .map(this::salesOf)
                        .map(sales -> sales.isNew() ? "new" : sales.isSeasonal() ? "seasonal" : "steady"))
                .containsExactly("steady", "seasonal", "steady", "new", "steady");
        assertThat(salesOf(launched).partOfPeriod()).isCloseTo(0.4, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 365, 728})
    void steadySlowSellersAreSeldomSeasonalByChance(int days) {
        Random random = new Random(days);
        for (int product = 0; product < 300; product++) {
            double rate = (4.0 + product % 30) / days;
            sell("p" + product, days, 1, age -> random.nextDouble() < rate ? 1 : 0);
        }
        PeriodSales sales = new PeriodSales(history, products);

        assertThat(products.stream()
                        .filter(product ->
                                sales.of(product, List.of(product.id())).isSeasonal())
                        .count())
                .isLessThan(9);
    }
}
