package dev.basketrho.stream.count;

import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.input.Labels;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Keeps the name and categories that the receipts give each product. */
public final class LabelKeeper extends KeyedProcessFunction<String, ProductLabels, Void> {
    private static final long serialVersionUID = 1L;

    private transient ValueState<ProductLabels> labels;

    public static void keep(DataStream<ProductLabels> found) {
        found.keyBy(ProductLabels::getProductId, Types.STRING)
                .process(new LabelKeeper(), Types.VOID)
                .name(StateLayout.LABELS_UID)
                .uid(StateLayout.LABELS_UID);
    }

    @Override
    public void open(OpenContext context) {
        labels = getRuntimeContext().getState(StateLayout.labels());
    }

    @Override
    public void processElement(ProductLabels found, Context context, Collector<Void> nothing) throws IOException {
        ProductLabels known = labels.value();
        labels.update(known == null ? found : Labels.merge(known, found));
    }
}
