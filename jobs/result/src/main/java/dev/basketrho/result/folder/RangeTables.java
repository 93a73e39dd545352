package dev.basketrho.result.folder;

import static dev.basketrho.result.folder.CsvTable.id;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.RetainedShare;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.ShelfName;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Writes and reads the tables of a {@link ProductRange}. */
final class RangeTables {
    /** Gives the rows of one table of the result. */
    interface Rows {
        void forEach(AnalysisFile table, Consumer<TableReader.Row> rows) throws IOException;
    }

    private final Rows rows;
    private final Map<String, ProductSales> sales = new HashMap<>();
    private final Map<String, Double> closeness = new HashMap<>();
    private final Map<String, Transfers> transfers = new HashMap<>();
    private final Map<ProductPair, Buyers> pairBuyers = new HashMap<>();
    private final Map<ShelfName, List<Repertoire>> repertoires = new HashMap<>();

    /** Reads every product's sales. The larger tables are read only as far as the caller then asks. */
    RangeTables(Rows rows) throws IOException {
        this.rows = rows;
        rows.forEach(AnalysisFile.SALES, row -> {
            String firstSale = row.text("first_sale");
            closeness.put(row.id("product_id"), row.number("closeness"));
            sales.put(
                    row.id("product_id"),
                    new ProductSales(
                            row.number("units"),
                            Objects.requireNonNullElse(row.numberOrNull("price"), Double.NaN),
                            firstSale.isEmpty() ? null : Instant.parse(firstSale),
                            row.number("part_of_period"),
                            Boolean.parseBoolean(row.text("new")),
                            Boolean.parseBoolean(row.text("seasonal")),
                            row.text("households").isEmpty() ? Buyers.NONE : buyersIn(row)));
        });
    }

    /** Returns what has been read so far. */
    ProductRange range() {
        return new ProductRange(sales, Map.copyOf(transfers), Map.copyOf(pairBuyers), Map.copyOf(repertoires));
    }

    void readTransfers(Predicate<String> isWanted) throws IOException {
        rows.forEach(AnalysisFile.TRANSFERS, row -> {
            if (isWanted.test(row.text("product_id"))) {
                transfers
                        .computeIfAbsent(
                                row.id("product_id"),
                                id -> new Transfers(new ArrayList<>(), closeness.getOrDefault(id, 0.0)))
                        .destinations()
                        .add(new Transfers.Destination(row.id("to_id"), row.number("share_of_retained")));
            }
        });
    }

    void readPairBuyers() throws IOException {
        rows.forEach(
                AnalysisFile.PAIR_HOUSEHOLDS,
                row -> pairBuyers.put(ProductPair.of(row.id("product_a"), row.id("product_b")), buyersIn(row)));
    }

    void readRepertoires(Predicate<ShelfName> isWanted) throws IOException {
        rows.forEach(AnalysisFile.REPERTOIRES, row -> {
            ShelfName shelf = new ShelfName(row.text("category"), row.text("subcategory"));
            if (isWanted.test(shelf)) {
                repertoires
                        .computeIfAbsent(shelf, first -> new ArrayList<>())
                        .add(new Repertoire(
                                idsIn(row.text("product_ids")),
                                row.number("customers"),
                                row.number("one_time_customers")));
            }
        });
    }

    private static Buyers buyersIn(TableReader.Row row) {
        return new Buyers(
                Integer.parseInt(row.text("households")),
                Long.parseLong(row.text("household_baskets")),
                Long.parseLong(row.text("top_household_baskets")));
    }

    private static List<String> idsIn(String json) {
        try {
            String[] ids = ResultJson.LOSSLESS.readValue(json, String[].class);
            return List.of(ids);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(json, e);
        }
    }

    static void write(ProductRange range, RunSummary summary, StoragePath folder) throws IOException {
        RetainedShare retained = summary.retained();
        AnalysisFile.TRANSFERS.write(
                folder,
                table -> new TreeMap<>(range.transfers()).forEach((product, own) -> {
                    double staying = retained.atCloseness(own.closeness());
                    int rank = 0;
                    for (Transfers.Destination to : own.destinations()) {
                        table.row(id(product), ++rank, id(to.id()), staying * to.share(), to.share());
                    }
                }));
        boolean hasCustomers = summary.shareWithHousehold() > 0;
        AnalysisFile.SALES.write(
                folder,
                table -> new TreeMap<>(range.sales())
                        .forEach((product, own) -> table.row(
                                id(product),
                                own.units(),
                                own.price(),
                                CsvTable.amount(own.units() * own.price()),
                                own.firstSale(),
                                own.partOfPeriod(),
                                own.isNew(),
                                own.isSeasonal(),
                                range.transfersOf(product).closeness(),
                                hasCustomers ? own.buyers().households() : null,
                                hasCustomers ? own.buyers().baskets() : null,
                                hasCustomers ? own.buyers().mostByOne() : null)));
        Map<ProductPair, Buyers> pairs =
                new TreeMap<>(Comparator.comparing(ProductPair::a).thenComparing(ProductPair::b));
        pairs.putAll(range.pairBuyers());
        AnalysisFile.PAIR_HOUSEHOLDS.write(
                folder,
                table -> pairs.forEach((pair, buyers) -> table.row(
                        id(pair.a()), id(pair.b()), buyers.households(), buyers.baskets(), buyers.mostByOne())));
        AnalysisFile.REPERTOIRES.write(
                folder,
                table -> new TreeMap<>(range.repertoires())
                        .forEach((shelf, all) -> all.forEach(each -> table.row(
                                shelf.category(),
                                shelf.subcategory(),
                                toJson(each.products()),
                                each.customers(),
                                each.oneTimeCustomers()))));
    }

    /** A large shop has a million repertoires, and a JSON generator for each would take a second. */
    private static String toJson(List<String> ids) {
        StringBuilder json = new StringBuilder("[");
        for (String id : ids) {
            JsonStringEncoder.getInstance().quoteAsString(id, json.append(json.length() > 1 ? ",\"" : "\""));
            json.append('"');
        }
        return json.append(']').toString();
    }
}
