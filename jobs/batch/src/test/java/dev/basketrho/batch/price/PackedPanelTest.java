package dev.basketrho.batch.price;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.batch.products.StoredSales;
import dev.basketrho.core.Micros;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.StoreSalesPage;
import dev.basketrho.core.price.SalesPanel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedPanelTest {
    private record Sale(String product, String store, String promotion, int day, long units, long price) {}

    /** Stores the sales as the streaming job does, with each week in two pages. */
    private static SalesPanel panelOf(List<Sale> sales, Map<String, String> replaced, String... wanted) {
        Map<String, Map<Integer, DaySales>> daily = new HashMap<>();
        Map<List<Integer>, StoreSalesPage.Builder> pages = new HashMap<>();
        for (int at = 0; at < sales.size(); at++) {
            Sale sale = sales.get(at);
            long quantity = sale.units * Micros.ONE;
            daily.computeIfAbsent(sale.product, first -> new HashMap<>())
                    .merge(sale.day, DaySales.of(quantity, sale.price), DaySales::plus);
            if (!(sale.store + sale.promotion).isEmpty()) {
                pages.computeIfAbsent(
                                List.of(StoreSalesPage.weekOf(sale.day), at % 2),
                                key -> new StoreSalesPage.Builder(key.get(0)))
                        .add(sale.product, sale.store, sale.promotion, sale.day, quantity, sale.price);
            }
        }
        StoredSales stored = new StoredSales(StoredSales.MOST_PERIODS);
        daily.forEach((product, days) -> {
            StoredSales.Days packed = new StoredSales.Days();
            days.forEach(packed::add);
            stored.addDays(product, packed.toBytes());
        });
        pages.values().forEach(page -> stored.addPage(page.build()));
        return new PackedPanel(stored, Set.of(wanted), new Replacements(replaced));
    }

    private static List<String> rowsOf(SalesPanel panel) {
        SalesPanel.Rows rows = panel.rowsOf(0);
        return IntStream.range(0, rows.size())
                .mapToObj(row ->
                        panel.stores().get(rows.stores()[row]) + "/" + rows.days()[row] + "/" + rows.units()[row] + "/"
                                + rows.prices()[row] + "/" + panel.promotions().get(rows.promotions()[row]))
                .toList();
    }

    @Test
    void theRowsAreThePlainSumsByStoreAndDayAtAnyScaleOfPrices() {
        Random random = new Random(1);
        List<Sale> sales = new ArrayList<>();
        for (int line = 0; line < 600; line++) {
            sales.add(new Sale(
                    random.nextBoolean() ? "tea" : "old",
                    List.of("north", "", "east").get(random.nextInt(3)),
                    random.nextInt(4) == 0 ? "deal" : "",
                    random.nextInt(-20, 80),
                    random.nextInt(1, 300),
                    List.of(2_490_000L, 1_333_333L, 95_000 * Micros.ONE).get(random.nextInt(3))));
        }
        SalesPanel panel = panelOf(sales, Map.of("old", "tea"), "tea");

        List<List<Sale>> expected = List.copyOf(sales.stream()
                .collect(Collectors.groupingBy(
                        sale -> sale.store + " " + (sale.day + 200), TreeMap::new, Collectors.toList()))
                .values());
        SalesPanel.Rows rows = panel.rowsOf(0);
        assertThat(panel.products()).containsExactly("tea");
        assertThat(rows.size()).isEqualTo(expected.size());
        for (int row = 0; row < rows.size(); row++) {
            List<Sale> lines = expected.get(row);
            double units = lines.stream().mapToDouble(Sale::units).sum();
            double promoted = lines.stream()
                    .filter(sale -> !sale.promotion.isEmpty())
                    .mapToDouble(Sale::units)
                    .sum();
            double revenue = lines.stream()
                    .mapToDouble(sale -> (double) (sale.units * sale.price) / 1e6)
                    .sum();
            assertThat(panel.stores().get(rows.stores()[row])).isEqualTo(lines.get(0).store);
            assertThat(rows.days()[row]).isEqualTo(lines.get(0).day);
            assertThat(rows.units()[row]).isEqualTo(units);
            assertThat(rows.prices()[row]).isCloseTo(revenue / units, within(1e-6));
            assertThat(panel.promotions().get(rows.promotions()[row])).isEqualTo(2 * promoted > units ? "deal" : "");
        }
    }

    @Test
    void otherProductsGiveOnlyTradingDaysAndOldDaysAreLeftOut() {
        SalesPanel panel = panelOf(
                List.of(
                        new Sale("tea", "closed", "", 900, 1, 2_000_000),
                        new Sale("tea", "north", "", 901, 3, 1_990_000),
                        new Sale("bag", "north", "free", 2_000, 1, 100_000)),
                Map.of(),
                "tea");

        assertThat(panel.products()).containsExactly("tea");
        assertThat(panel.stores()).containsExactly("north");
        assertThat(panel.promotions()).containsExactly("");
        assertThat(panel.tradingDays(0)).containsExactly(901, 2_000);
        assertThat(rowsOf(panel)).containsExactly("north/901/3.0/1.99/");
    }

    @Test
    void theDailySalesDecideWhenARetractionNamesAnotherStore() {
        SalesPanel panel = panelOf(
                List.of(
                        new Sale("tea", "", "", 1, 5, 2_000_000),
                        new Sale("tea", "north", "", 1, -2, 2_000_000),
                        new Sale("tea", "north", "", 2, 4, 3_000_000),
                        new Sale("tea", "", "", 2, -1, 3_000_000),
                        new Sale("tea", "north", "", 3, 1, 3_000_000),
                        new Sale("tea", "", "", 3, -1, 3_000_000)),
                Map.of(),
                "tea");

        assertThat(rowsOf(panel)).containsExactly("/1/3.0/2.0/", "north/2/3.0/3.0/");
    }

    @Test
    void theRarestOfManyCampaignsArePooled() {
        SalesPanel panel = panelOf(
                IntStream.range(0, 500)
                        .mapToObj(day -> new Sale("tea", "", day < 498 ? "c" + day : "flyer", day, 1, 1_000_000))
                        .toList(),
                Map.of(),
                "tea");

        assertThat(panel.promotions()).hasSize(102).isSorted().contains("", "flyer", "other");
        assertThat(rowsOf(panel)).filteredOn(row -> row.endsWith("/other")).hasSize(399);
    }
}
