package dev.basketrho.decide.range;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.Result;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The products of a result under their current ids. A catalog that is newer than the analysis may have replaced some ids. Their
 * sales are then added up, and the id that sold best gives the transfers. It is not thread-safe.
 */
@Internal
public final class CurrentRange {
    private final Result result;

    /** For each current id, the ids under which the result has its sales, with the best-selling first. */
    private final Map<String, List<String>> recordedIds = new HashMap<>();

    private final Map<String, RangeProduct> products = new HashMap<>();

    public CurrentRange(Result result) {
        this.result = result;
        ProductRange range = result.range();
        range.sales()
                .keySet()
                .forEach(id -> recordedIds
                        .computeIfAbsent(result.currentId(id), first -> new ArrayList<>(1))
                        .add(id));
        Comparator<String> bestSellerFirst = Comparator.<String>comparingDouble(
                        id -> -range.salesOf(id).units())
                .thenComparing(Comparator.naturalOrder());
        recordedIds.values().forEach(ids -> ids.sort(bestSellerFirst));
    }

    public Result result() {
        return result;
    }

    /** Whether the analysis covered this current id. It leaves out other categories, and the members of a virtual product. */
    public boolean covers(String id) {
        return recordedIds.containsKey(id);
    }

    /** Returns the ids under which the result has a product's sales and transfers. */
    public List<String> recordedIdsOf(String id) {
        return recordedIds.getOrDefault(id, List.of(id));
    }

    public RangeProduct product(String id) {
        return products.computeIfAbsent(id, this::assemble);
    }

    /** Returns the products, offered or not, by their category and subcategory as the catalog spells them. */
    Map<ShelfName, List<String>> idsByLabels() {
        return recordedIds.keySet().stream().collect(Collectors.groupingBy(id -> {
            ProductDescription labels = describe(id);
            return new ShelfName(labels.category(), labels.subcategory());
        }));
    }

    private ProductDescription describe(String id) {
        ProductDescription own = result.product(id).description();
        String main = recordedIdsOf(id).get(0);
        return main.equals(id) ? own : own.orElse(result.product(main).description());
    }

    private RangeProduct assemble(String id) {
        ProductDescription description = describe(id);
        ProductSales sales = recordedIdsOf(id).stream()
                .map(result.range()::salesOf)
                .reduce(CurrentRange::sum)
                .orElseThrow();
        return new RangeProduct(
                result.product(id).with(description),
                sales,
                Double.isNaN(sales.price()) ? description.price() : sales.price(),
                description.cost(),
                result.availabilityOf(id),
                transfersOf(id));
    }

    private static ProductSales sum(ProductSales main, ProductSales other) {
        if (other.units() == 0) {
            return main;
        }
        double units = main.units() + other.units();
        double meanPrice = (main.units() * main.price() + other.units() * other.price()) / units;
        ProductSales older = other.partOfPeriod() > main.partOfPeriod() ? other : main;
        return new ProductSales(
                units,
                DoubleStream.of(meanPrice, main.price(), other.price())
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(Double.NaN),
                older.firstSale(),
                older.partOfPeriod(),
                main.isNew() && other.isNew(),
                main.isSeasonal(),
                main.buyers());
    }

    private Transfers transfersOf(String id) {
        Transfers recorded = result.range().transfersOf(recordedIdsOf(id).get(0));
        Map<String, Double> shares = new LinkedHashMap<>();
        recorded.destinations().forEach(to -> shares.merge(result.currentId(to.id()), to.share(), Double::sum));
        double toOthers = 1 - Objects.requireNonNullElse(shares.remove(id), 0.0);
        return new Transfers(
                shares.entrySet().stream()
                        .filter(to -> to.getValue() > 0)
                        .map(to -> new Transfers.Destination(to.getKey(), to.getValue() / toOthers))
                        .toList(),
                recorded.closeness());
    }
}
