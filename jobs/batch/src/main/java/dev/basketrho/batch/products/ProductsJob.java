package dev.basketrho.batch.products;

import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.batch.flink.Savepoints;
import dev.basketrho.batch.flink.ValueReader;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.core.count.SellingDays;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.layout.Column;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.SellingDayBits;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;

/** Reads each product's totals, labels and selling days, from which the later steps are planned. It also fetches the customers' baskets. */
@Internal
public final class ProductsJob {
    private record Stored(
            String id, long baskets, long unitsMicros, long company, PriceSums prices, Map<String, String> labels) {
        static final TypeInformation<Stored> TYPE = WireType.of(Stored.class, Stored::write, Stored::read);

        Stored plus(Stored other) {
            return new Stored(
                    id,
                    baskets + other.baskets,
                    unitsMicros + other.unitsMicros,
                    company + other.company,
                    prices.plus(other.prices),
                    labels.isEmpty() ? other.labels : labels);
        }

        private void write(DataOutputView out) throws IOException {
            Bytes.writeText(id, out);
            out.writeLong(baskets);
            out.writeLong(unitsMicros);
            out.writeLong(company);
            out.writeLong(prices.lines());
            out.writeLong(prices.logs());
            for (Column column : Column.LABELS) {
                Bytes.writeText(labels.getOrDefault(column.title(), ""), out);
            }
        }

        private static Stored read(DataInputView in) throws IOException {
            Stored stored = new Stored(
                    Bytes.readId(in),
                    in.readLong(),
                    in.readLong(),
                    in.readLong(),
                    new PriceSums(in.readLong(), in.readLong()),
                    new HashMap<>());
            for (Column column : Column.LABELS) {
                stored.labels.put(column.title(), Bytes.readText(in));
            }
            stored.labels.values().removeIf(String::isEmpty);
            return stored;
        }
    }

    /** The products in a counted basket, by their ids on the receipts, the days on which they were sold, and who bought them. The prices also cover the ids whose baskets have all left the horizon. */
    public record Found(
            List<ProductFacts> products,
            SellingDays sellingDays,
            Map<String, PriceSums> prices,
            StoredCustomers customers,
            SalesHistory sales) {
        public Found(List<ProductFacts> products, SellingDays sellingDays, Map<String, PriceSums> prices) {
            this(products, sellingDays, prices, StoredCustomers.NONE, SalesHistory.none());
        }
    }

    private static final TypeInformation<Either<Stored, SellingDayBits>> PART =
            Types.EITHER(Stored.TYPE, SellingDayBits.TYPE);

    private static final TypeInformation<Either<Either<Stored, SellingDayBits>, PackedBaskets>> PART_OR_PAGE =
            Types.EITHER(PART, StoredCustomers.PAGE_TYPE);

    private static final class SellingDayReader
            extends KeyedStateReaderFunction<String, Either<Stored, SellingDayBits>> {
        private static final long serialVersionUID = 1L;

        private transient MapState<Integer, byte[]> blocks;

        @Override
        public void open(OpenContext context) {
            blocks = getRuntimeContext().getMapState(StateLayout.sellingDays());
        }

        @Override
        public void readKey(String product, Context context, Collector<Either<Stored, SellingDayBits>> out)
                throws Exception {
            out.collect(Either.Right(new SellingDayBits(SellingDayBits.entriesOf(product, blocks))));
        }
    }

    private ProductsJob() {}

    /** Returns the products in a counted basket, by id, for callers of release 0.1.0. The catalog's labels override the receipts'. */
    public static List<ProductFacts> read(StreamExecutionEnvironment env, SavepointInfo savepoint, Catalog catalog)
            throws Exception {
        return find(env, savepoint).products.stream()
                .map(product -> product.describedBy(catalog))
                .toList();
    }

    /** Reads everything but the customers' baskets and the sales that the demand model needs. */
    public static Found find(StreamExecutionEnvironment env, SavepointInfo savepoint) throws Exception {
        return find(env, savepoint, false, false);
    }

    public static Found find(
            StreamExecutionEnvironment env, SavepointInfo savepoint, boolean withCustomers, boolean withSales)
            throws Exception {
        SavepointReader reader = Savepoints.read(env, savepoint);
        SalesHistory sales = SalesHistory.of(savepoint, withSales ? DemandHistory.daysIn(reader, savepoint) : 0);
        DataStream<Stored> totals = ValueReader.read(
                reader,
                StateLayout.PRODUCTS_UID,
                Types.STRING,
                StateLayout.productTotals(),
                Stored.TYPE,
                (id, stored) -> new Stored(
                        id,
                        stored.getBaskets(),
                        stored.getUnitsMicros(),
                        stored.getCompany(),
                        new PriceSums(stored.getPricedLines(), stored.getPriceLogs()),
                        Map.of()));
        DataStream<Stored> labels = ValueReader.read(
                reader,
                StateLayout.LABELS_UID,
                Types.STRING,
                StateLayout.labels(),
                Stored.TYPE,
                (id, stored) -> new Stored(id, 0, 0, 0, PriceSums.NONE, texts(stored)));

        DataStream<Either<Stored, SellingDayBits>> parts = totals.union(labels).map(Either::Left, PART);
        // Formats 1 and 2 have no selling days.
        if (!StoredOperators.of(savepoint).hasNoKeys(StateLayout.SELLING_DAYS_UID)) {
            parts = parts.union(reader.readKeyedState(
                    OperatorIdentifier.forUid(StateLayout.SELLING_DAYS_UID),
                    new SellingDayReader(),
                    Types.STRING,
                    PART));
        }

        StoredCustomers customers = withCustomers ? StoredCustomers.in(savepoint) : StoredCustomers.NONE;
        // Java confuses two references to one method when it deserializes them, so this must be a lambda.
        DataStream<Either<Either<Stored, SellingDayBits>, PackedBaskets>> all =
                parts.map(part -> Either.Left(part), PART_OR_PAGE);
        if (customers.hasLines()) {
            all = all.union(StoredCustomers.read(reader).map(Either::Right, PART_OR_PAGE));
        }
        Map<String, Stored> products = new TreeMap<>();
        SellingDays days = new SellingDays();
        RecordedSalesReader.collectWith(reader, savepoint, sales, withSales, all, "basketrho products", partOrPage -> {
            if (partOrPage.isRight()) {
                customers.add(partOrPage.right());
                return;
            }
            Either<Stored, SellingDayBits> part = partOrPage.left();
            if (part.isLeft()) {
                products.merge(part.left().id, part.left(), Stored::plus);
            } else {
                part.right().addTo(days);
            }
        });
        Map<String, PriceSums> prices =
                products.values().stream().collect(Collectors.toMap(Stored::id, Stored::prices));
        products.values().removeIf(product -> product.baskets <= 0);
        return new Found(
                products.values().stream().map(ProductsJob::fromReceipts).toList(),
                days,
                sales.fillIn(prices),
                customers,
                sales);
    }

    private static Map<String, String> texts(ProductLabels stored) {
        return stored.getLabels().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, label -> label.getValue().getText()));
    }

    private static ProductFacts fromReceipts(Stored product) {
        Map<String, String> labels = new HashMap<>(product.labels);
        Function<Column, String> take = column -> Objects.toString(labels.remove(column.title()), "");
        ProductDescription description = new ProductDescription(
                take.apply(Column.NAME), take.apply(Column.CATEGORY), take.apply(Column.SUBCATEGORY), labels);
        return ProductFacts.of(product.id, description, product.baskets, product.unitsMicros, product.company);
    }
}
