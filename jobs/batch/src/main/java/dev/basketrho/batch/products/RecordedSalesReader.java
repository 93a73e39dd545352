package dev.basketrho.batch.products;

import dev.basketrho.batch.flink.Collect;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.SellingDayTally;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import dev.basketrho.stream.wire.WireType;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;

/** Reads each product's {@link RecordedSales} from the daily sales or from the selling days. */
final class RecordedSalesReader extends KeyedStateReaderFunction<String, RecordedSalesReader.Part> {
    private static final long serialVersionUID = 1L;

    /** A product's sums, and its days as {@link StoredSales.Days} packs them, if those are wanted. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    record Part(RecordedSales sums, byte[] days) {
        static final TypeInformation<Part> TYPE = WireType.inBlocks(
                Part.class,
                (part, out) -> {
                    part.sums.write(out);
                    out.writeLong(part.days.length);
                    out.write(part.days, part.days.length);
                },
                (in, ids) -> new Part(RecordedSales.read(in), in.readBytes(in.readInt())));
    }

    private final boolean withDays;
    private final boolean isPriced;
    private final int periodStart;
    private final int lastDay;
    private final int usedDays;

    private transient MapState<Integer, ?> state;

    private RecordedSalesReader(boolean isPriced, boolean withDays, SalesHistory history) {
        this.withDays = withDays;
        this.isPriced = isPriced;
        periodStart = history.earliestPeriodStart();
        lastDay = history.lastDay();
        usedDays = history.stored().usedDays();
    }

    /** Does what {@link Collect#each} does, and reads the sales into the history in the same job, because starting another would take longer. */
    static <T> void collectWith(
            SavepointReader reader,
            SavepointInfo savepoint,
            SalesHistory history,
            boolean withDays,
            DataStream<T> others,
            String jobName,
            Consumer<T> action)
            throws Exception {
        TypeInformation<Either<T, Part>> type = Types.EITHER(others.getType(), Part.TYPE);
        DataStream<Either<T, Part>> all = others.map(Either::Left, type);
        for (String uid : List.of(StateLayout.DAILY_SALES_UID, StateLayout.SELLING_DAYS_UID)) {
            if (!StoredOperators.of(savepoint).hasNoKeys(uid)) {
                all = all.union(reader.readKeyedState(
                                OperatorIdentifier.forUid(uid),
                                new RecordedSalesReader(uid.equals(StateLayout.DAILY_SALES_UID), withDays, history),
                                Types.STRING,
                                Part.TYPE)
                        .map(Either::Right, type));
            }
        }
        TypeInformation<byte[]> pageType = PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;
        TypeInformation<Either<Either<T, Part>, byte[]>> typeWithPages = Types.EITHER(type, pageType);
        // Java confuses two references to one method when it deserializes them, so these must be lambdas.
        DataStream<Either<Either<T, Part>, byte[]>> withPages = all.map(part -> Either.Left(part), typeWithPages);
        if (withDays && !StoredOperators.of(savepoint).hasNoKeys(StateLayout.STORE_SALES_UID)) {
            withPages = withPages.union(reader.readKeyedState(
                            OperatorIdentifier.forUid(StateLayout.STORE_SALES_UID),
                            new StoreSalesReader(
                                    history.lastDay() + 1 - history.stored().usedDays()),
                            Types.STRING,
                            pageType)
                    .filter(page -> page.length > 0)
                    .map(page -> Either.Right(page), typeWithPages));
        }
        Collect.each(withPages, jobName, partOrPage -> {
            if (partOrPage.isRight()) {
                history.stored().addPage(partOrPage.right());
                return;
            }
            Either<T, Part> part = partOrPage.left();
            if (part.isLeft()) {
                action.accept(part.left());
            } else {
                history.add(part.right().sums);
                if (part.right().days.length > 0) {
                    history.stored().addDays(part.right().sums.id(), part.right().days);
                }
            }
        });
    }

    @Override
    public void open(OpenContext context) {
        state = isPriced
                ? getRuntimeContext().getMapState(StateLayout.dailySales())
                : getRuntimeContext().getMapState(StateLayout.sellingDays());
    }

    @Override
    public void readKey(String product, Context context, Collector<Part> out) throws Exception {
        StoredSales.Days days = new StoredSales.Days();
        RecordedSales.Builder sales = new RecordedSales.Builder(periodStart, lastDay);
        for (Map.Entry<Integer, ?> entry : state.entries()) {
            if (entry.getValue() instanceof DaySales ofDay) {
                sales.add(entry.getKey(), ofDay);
                if (withDays && ofDay.quantityMicros() > 0 && entry.getKey() > lastDay - usedDays) {
                    days.add(entry.getKey(), ofDay);
                }
            } else {
                ByteSource lines = new ByteSource((byte[]) entry.getValue(), 0);
                for (int day = entry.getKey() * SellingDayTally.DAYS_IN_BLOCK; lines.hasMore(); day++) {
                    sales.add(day, DaySales.of(lines.readLong() * Micros.ONE, 0));
                }
            }
        }
        out.collect(new Part(sales.build(product, isPriced), days.toBytes()));
    }
}
