package dev.basketrho.batch.products;

import dev.basketrho.core.count.StoreSalesPage;
import dev.basketrho.stream.state.StateLayout;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.util.Collector;

/** Reads the pages of the sales by store as they are, from a day on. */
final class StoreSalesReader extends KeyedStateReaderFunction<String, byte[]> {
    private static final long serialVersionUID = 1L;

    private final int firstDay;
    private transient MapState<Integer, byte[]> pages;

    StoreSalesReader(int firstDay) {
        this.firstDay = firstDay;
    }

    @Override
    public void open(OpenContext context) {
        pages = getRuntimeContext().getMapState(StateLayout.storeSales());
    }

    @Override
    public void readKey(String anchor, Context context, Collector<byte[]> out) throws Exception {
        // The State Processor API stops reading at a key that yields nothing.
        out.collect(new byte[0]);
        for (byte[] page : pages.values()) {
            if (new StoreSalesPage(page).week() >= StoreSalesPage.weekOf(firstDay)) {
                out.collect(page);
            }
        }
    }
}
