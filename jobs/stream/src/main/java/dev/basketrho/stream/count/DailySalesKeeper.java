package dev.basketrho.stream.count;

import dev.basketrho.core.count.DaySales;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.ProductDay;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Keeps each product's quantity and revenue by day, for the analysis of prices. */
public final class DailySalesKeeper extends KeyedProcessFunction<String, ProductDay, Void> {
    private static final long serialVersionUID = 1L;

    private transient MapState<Integer, DaySales> days;

    public static void keep(DataStream<ProductDay> sales) {
        sales.keyBy(ProductDay::product, Types.STRING)
                .process(new DailySalesKeeper(), Types.VOID)
                .name(StateLayout.DAILY_SALES_UID)
                .uid(StateLayout.DAILY_SALES_UID);
    }

    @Override
    public void open(OpenContext context) {
        days = getRuntimeContext().getMapState(StateLayout.dailySales());
    }

    @Override
    public void processElement(ProductDay more, Context context, Collector<Void> nothing) throws Exception {
        DaySales sum =
                Objects.requireNonNullElse(days.get(more.day()), DaySales.NONE).plus(more.sales());
        if (sum.equals(DaySales.NONE)) {
            days.remove(more.day());
        } else {
            days.put(more.day(), sum);
        }
    }
}
