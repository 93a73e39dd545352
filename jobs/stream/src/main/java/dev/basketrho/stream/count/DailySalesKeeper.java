package dev.basketrho.stream.count;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.Units;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.ProductDays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Keeps each product's quantity and revenue by day, for the analysis of prices, and drops the days past retention. */
@Internal
public final class DailySalesKeeper extends AbstractStreamOperator<Void>
        implements OneInputStreamOperator<ProductDays, Void> {
    private static final long serialVersionUID = 1;

    /** Up to here, removing days by name is cheaper than looking through a product's days. */
    private static final int FEW_DAYS = 30;

    private final SalesDays kept;
    private final int dayOfUndated;

    private int firstKeptDay = Integer.MIN_VALUE;
    private transient MapState<Integer, DaySales> days;

    private DailySalesKeeper(StreamSettings settings, long latestSale) {
        kept = new SalesDays(settings, latestSale);
        dayOfUndated = kept.dayOfUndated();
    }

    public static void keep(DataStream<ProductDays> sales, StreamSettings settings, long latestSale) {
        sales.keyBy(batch -> Keys.textAnchor(batch.group()), Types.STRING)
                .transform(StateLayout.DAILY_SALES_UID, Types.VOID, new DailySalesKeeper(settings, latestSale))
                .uid(StateLayout.DAILY_SALES_UID);
    }

    @Override
    public void initializeState(StateInitializationContext context) {
        days = context.getKeyedStateStore().getMapState(StateLayout.dailySales());
    }

    @Override
    public void processElement(StreamRecord<ProductDays> record) throws Exception {
        ProductDays more = record.getValue();
        if (more.day() < firstKeptDay || more.day() == dayOfUndated) {
            return;
        }
        Integer day = more.day();
        for (ProductDays.Sale sale : more.sales()) {
            setCurrentKey(sale.product());
            DaySales sum =
                    Units.add(sale::product, Objects.requireNonNullElse(days.get(day), DaySales.NONE), sale.sales());
            if (sum.equals(DaySales.NONE)) {
                days.remove(day);
            } else {
                days.put(day, sum);
            }
        }
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        int first = kept.firstKeptAt(mark);
        if (first > firstKeptDay) {
            for (String product : Keys.<String>of(this, StateLayout.dailySales())) {
                setCurrentKey(product);
                dropBefore(first);
            }
            firstKeptDay = first;
        }
    }

    private void dropBefore(int first) throws Exception {
        IntList old = new IntArrayList();
        if ((long) first - firstKeptDay <= FEW_DAYS) {
            IntStream.range(firstKeptDay, first).forEach(old::add);
        } else {
            days.keys().forEach(day -> old.add((int) day));
        }
        for (int day : old) {
            if (day < first) {
                days.remove(day);
            }
        }
    }
}
