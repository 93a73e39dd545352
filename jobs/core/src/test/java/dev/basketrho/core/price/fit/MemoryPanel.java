package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.SalesPanel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A panel of the sales that a test lists. */
final class MemoryPanel implements SalesPanel {
    record Sale(String product, String store, int day, double units, double price, String promotion) {
        Sale(String product, int day, double units, double price) {
            this(product, NO_STORE, day, units, price, "");
        }
    }

    private final List<Sale> sales = new ArrayList<>();
    private final List<String> products;
    private final List<String> stores;
    private final List<String> promotions;

    /** Sales of no units are left out, as they are from a real panel. */
    MemoryPanel(List<Sale> all) {
        all.stream().filter(sale -> sale.units > 0).forEach(sales::add);
        sales.sort(Comparator.comparing(Sale::store).thenComparingInt(Sale::day));
        products = distinct(Sale::product).toList();
        stores = distinct(Sale::store).toList();
        promotions = Stream.concat(Stream.of(""), distinct(Sale::promotion))
                .distinct()
                .toList();
    }

    private Stream<String> distinct(Function<Sale, String> field) {
        return sales.stream().map(field).distinct().sorted();
    }

    @Override
    public List<String> products() {
        return products;
    }

    @Override
    public List<String> stores() {
        return stores;
    }

    @Override
    public List<String> promotions() {
        return promotions;
    }

    @Override
    public int[] tradingDays(int store) {
        return sales.stream()
                .filter(sale -> sale.store.equals(stores.get(store)))
                .mapToInt(Sale::day)
                .distinct()
                .toArray();
    }

    @Override
    public Rows rowsOf(int product) {
        List<Sale> own = sales.stream()
                .filter(sale -> sale.product.equals(products.get(product)))
                .toList();
        return new Rows(
                own.stream().mapToInt(sale -> stores.indexOf(sale.store)).toArray(),
                own.stream().mapToInt(Sale::day).toArray(),
                own.stream().mapToDouble(Sale::units).toArray(),
                own.stream().mapToDouble(Sale::price).toArray(),
                own.stream()
                        .mapToInt(sale -> promotions.indexOf(sale.promotion))
                        .toArray());
    }
}
