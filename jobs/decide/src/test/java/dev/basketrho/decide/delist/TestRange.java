package dev.basketrho.decide.delist;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultProduct.Status;
import dev.basketrho.result.RetainedShare;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Builds the range of a small shop, whose products are on one shelf unless a test says otherwise. */
public final class TestRange {
    static final ShelfName SHELF = new ShelfName("Dairy", "Yoghurt");

    final Map<String, ResultProduct> products = new HashMap<>();
    final Map<String, ProductSales> sales = new HashMap<>();
    final Map<String, Transfers> transfers = new HashMap<>();
    final Map<String, ResultLists> lists = new HashMap<>();
    final List<Repertoire> repertoires = new ArrayList<>();

    public TestRange add(String id, double units, double price) {
        sales.put(id, new ProductSales(units, price, null, 1, false, false, Buyers.NONE));
        return describe(id, new ProductDescription("", SHELF.category(), SHELF.subcategory()));
    }

    public TestRange describe(String id, ProductDescription description) {
        products.put(id, new ResultProduct(id, description, Status.ANALYSED, 1, 0));
        return this;
    }

    TestRange goes(String id, double closeness, Map<String, Double> shares) {
        transfers.put(
                id,
                new Transfers(
                        new TreeMap<>(shares)
                                .entrySet().stream()
                                        .map(to -> new Transfers.Destination(to.getKey(), to.getValue()))
                                        .toList(),
                        closeness));
        return this;
    }

    public TestRange is(String id, Availability availability) {
        lists.put(id, ResultLists.empty(id, availability));
        return this;
    }

    public CurrentRange build() {
        ProductRange range = new ProductRange(sales, transfers, Map.of(), Map.of(SHELF, repertoires));
        return new CurrentRange(
                new Result(products, lists, List.of(), null, Optional.empty(), Optional.empty(), range));
    }

    Delisting cut(double retained, String... ids) {
        CurrentRange range = build();
        return Delisting.of(Stream.of(ids).map(range::product).toList(), range, new RetainedShare(retained));
    }

    List<String> choose(double retained, int count, String... keep) {
        CurrentRange range = build();
        return CutChoice.choose(
                        Shelves.named("*", range).products(), count, Set.of(keep), range, new RetainedShare(retained))
                .stream()
                .map(RangeProduct::id)
                .toList();
    }
}
