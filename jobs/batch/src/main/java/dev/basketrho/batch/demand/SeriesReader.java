package dev.basketrho.batch.demand;

import dev.basketrho.core.count.DaySales;
import dev.basketrho.stream.state.StateLayout;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.Collector;

/** Reads each product's daily sales from the savepoint. */
final class SeriesReader extends KeyedStateReaderFunction<String, Series> {
    private static final long serialVersionUID = 1L;

    private transient MapState<Integer, DaySales> state;

    static DataStream<Series> read(SavepointReader savepoint) throws IOException {
        return savepoint.readKeyedState(
                OperatorIdentifier.forUid(StateLayout.DAILY_SALES_UID), new SeriesReader(), Types.STRING, Series.TYPE);
    }

    @Override
    public void open(OpenContext context) {
        state = getRuntimeContext().getMapState(StateLayout.dailySales());
    }

    @Override
    public void readKey(String product, Context context, Collector<Series> out) throws Exception {
        Map<Integer, DaySales> days = new Int2ObjectOpenHashMap<>();
        state.entries().forEach(day -> days.put(day.getKey(), day.getValue()));
        out.collect(new Series("", product, days));
    }
}
