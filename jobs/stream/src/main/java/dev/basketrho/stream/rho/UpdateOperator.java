package dev.basketrho.stream.rho;

import dev.basketrho.avro.RhoUpdate;
import dev.basketrho.avro.state.ProductList;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.Progress;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.PairNews;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.flink.api.common.accumulators.LongMaximum;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.function.ThrowingRunnable;

/** Sends an update when a watched pair is new, has moved, or is watched no longer. Keyed by the pair's first product. */
@Internal
public final class UpdateOperator extends SendingOperator<PairNews, RhoUpdate> {
    private static final long serialVersionUID = 1L;

    private final double minChange;
    private transient ValueState<ProductList> lastSent;
    private transient LongMaximum closedThrough;

    private UpdateOperator(double minChange, JobNotes notes) {
        super(notes, Output.UPDATES);
        this.minChange = minChange;
    }

    public static DataStream<RhoUpdate> watch(DataStream<PairNews> news, double minChange) {
        return watch(news, minChange, JobNotes.NONE);
    }

    public static DataStream<RhoUpdate> watch(DataStream<PairNews> news, double minChange, JobNotes notes) {
        return news.keyBy(batch -> Keys.textAnchor(batch.group()), Types.STRING)
                .transform(
                        StateLayout.UPDATES_UID,
                        new AvroTypeInfo<>(RhoUpdate.class),
                        new UpdateOperator(minChange, notes))
                .uid(StateLayout.UPDATES_UID);
    }

    // Release 0.1.0 declared these two with no checked exception.
    @Override
    public void initializeState(StateInitializationContext context) {
        ThrowingRunnable.unchecked(() -> super.initializeState(context)).run();
    }

    @Override
    public void snapshotState(StateSnapshotContext context) {
        ThrowingRunnable.unchecked(() -> super.snapshotState(context)).run();
    }

    @Override
    protected void restore(StateInitializationContext context) {
        lastSent = context.getKeyedStateStore().getState(StateLayout.lastSent());
        closedThrough = new LongMaximum();
        getRuntimeContext().addAccumulator(Progress.CLOSED_THROUGH, closedThrough);
        Metrics.of(getRuntimeContext()).gauge("last_window_age_seconds", () -> {
            long closed = closedThrough.getLocalValuePrimitive();
            return closed == Long.MIN_VALUE || closed == Long.MAX_VALUE
                    ? Double.NaN
                    : (double) (System.currentTimeMillis() - closed - 1) / 1000;
        });
    }

    @Override
    protected void send(long timestamp, List<PairNews> news) throws IOException {
        Instant windowEnd = Instant.ofEpochMilli(timestamp + 1);
        // In a new run and after a loss, every watched pair counts as moved, in the next window that has them all.
        double leastChange =
                news.stream().anyMatch(batch -> !batch.reviewed().isEmpty()) && takeResend() ? -1 : minChange;
        Map<String, PairWatch> watches = new HashMap<>();
        Function<String, PairWatch> start = product -> new PairWatch(product, windowEnd);
        for (PairNews batch : news) {
            batch.reviewed().forEach(product -> watches.computeIfAbsent(product, start).isComplete = true);
            batch.entries()
                    .forEach(pair ->
                            watches.computeIfAbsent(pair.productA(), start).add(pair));
        }
        for (Map.Entry<String, PairWatch> watch : watches.entrySet()) {
            setCurrentKey(watch.getKey());
            ProductList sent =
                    watch.getValue().review(lastSent.value(), leastChange, update -> emit(update, timestamp));
            if (sent.getRelatedIds().isEmpty()) {
                lastSent.clear();
            } else {
                lastSent.update(sent);
            }
        }
    }

    private void emit(RhoUpdate update, long timestamp) {
        update.setRun(runNumber());
        output.collect(new StreamRecord<>(update, timestamp));
    }

    /**
     * The state lacks a pair's count of baskets, so the pairs are sent again only with the next window. A subtask that
     * watches no pair may never see a window. It answers at once, or else every restart would repeat the others' pairs.
     */
    @Override
    void betweenWindows() throws IOException {
        if (isResendDue() && Keys.of(this, StateLayout.lastSent()).isEmpty()) {
            takeResend();
        }
    }

    @Override
    public void processWatermark(Watermark mark) throws IOException {
        super.processWatermark(mark);
        closedThrough.add(mark.getTimestamp());
    }
}
