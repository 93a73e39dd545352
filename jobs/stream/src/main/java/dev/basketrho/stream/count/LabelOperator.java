package dev.basketrho.stream.count;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Windows;
import dev.basketrho.input.Labels;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Addressed;
import dev.basketrho.stream.wire.ProductName;
import java.util.Objects;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractUdfStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Keeps the receipts' labels, and tells the ranker of each change in the window that it belongs to. Readers run ahead of
 * the windows by varying amounts, and without this a renamed product's lists would depend on how far.
 *
 * <p>The second input, the changes to the products' totals, serves only to say which windows are closed.
 */
@Internal
public final class LabelOperator extends AbstractUdfStreamOperator<ProductName, LabelKeeper>
        implements TwoInputStreamOperator<ProductLabels, Integer, ProductName>, Triggerable<String, VoidNamespace> {
    public static final OutputTag<ProductLabels> IN_FORCE =
            new OutputTag<>("in-force", new AvroTypeInfo<>(ProductLabels.class));

    private static final long serialVersionUID = 1;

    private final Windows windows;
    private final boolean live;
    private long readThrough = Long.MIN_VALUE;
    private long closedThrough = Long.MIN_VALUE;
    private long passedOn = Long.MIN_VALUE;
    private boolean replayed;
    private transient ValueState<ProductLabels> inForce;
    private transient MapState<Long, ProductLabels> due;
    private transient InternalTimerService<VoidNamespace> timers;

    private LabelOperator(Windows windows, boolean live) {
        super(new LabelKeeper());
        this.windows = windows;
        this.live = live;
    }

    public static SingleOutputStreamOperator<ProductName> keep(
            DataStream<ProductLabels> found, DataStream<Addressed> totals, Windows windows, boolean live) {
        DataStream<Integer> watermarks = totals.flatMap((batch, out) -> {}, Types.INT)
                .name("label-clock")
                .uid("label-clock");
        return found.keyBy(ProductLabels::getProductId, Types.STRING)
                .connect(watermarks.keyBy(String::valueOf, Types.STRING))
                .transform(StateLayout.LABELS_UID, ProductName.TYPE, new LabelOperator(windows, live))
                .uid(StateLayout.LABELS_UID);
    }

    @Override
    public void open() throws Exception {
        super.open();
        inForce = getRuntimeContext().getState(StateLayout.labelsInForce());
        due = getRuntimeContext().getMapState(StateLayout.labelsDue());
        timers = getInternalTimerService("labels-due", VoidNamespaceSerializer.INSTANCE, this);
    }

    @Override
    public void processElement1(StreamRecord<ProductLabels> record) throws Exception {
        replayOnce();
        ProductLabels found = record.getValue();
        setCurrentKey(found.getProductId());
        userFunction.note(found, new TimestampedCollector<>(output));
        long window = windows.endOf(record.getTimestamp()) - 1;
        due.put(window, Labels.merge(Objects.requireNonNullElse(due.get(window), found), found));
        timers.registerEventTimeTimer(VoidNamespace.INSTANCE, window);
    }

    @Override
    public void processElement2(StreamRecord<Integer> never) {}

    @Override
    public void processWatermark1(Watermark mark) throws Exception {
        readThrough = mark.getTimestamp();
        advance();
    }

    @Override
    public void processWatermark2(Watermark mark) throws Exception {
        closedThrough = mark.getTimestamp();
        advance();
    }

    /** Live readers may be silent while windows close, so they are waited for only at the end of a bounded read. */
    private void advance() throws Exception {
        advanceTo(live && closedThrough != Long.MAX_VALUE ? closedThrough : Math.min(readThrough, closedThrough));
    }

    /** At a barrier no label is on its way, and the operators after this one must have no window half closed. */
    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
        advanceTo(closedThrough);
    }

    private void advanceTo(long time) throws Exception {
        replayOnce();
        if (time > passedOn) {
            passedOn = time;
            processWatermark(new Watermark(time));
        }
    }

    @Override
    public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
        ProductLabels before = inForce.value();
        ProductLabels found = due.get(timer.getTimestamp());
        ProductLabels after = Labels.merge(before == null ? found : before, found);
        due.remove(timer.getTimestamp());
        inForce.update(after);
        if (before == null || !Labels.describe(before).equals(Labels.describe(after))) {
            output.collect(IN_FORCE, new StreamRecord<>(after, timer.getTimestamp()));
        }
    }

    @Override
    public void onProcessingTime(InternalTimer<String, VoidNamespace> never) {}

    /** Sends the stored labels again at each start, as the ranker and the alerts keep only copies. All those of a savepoint of format 1 are taken to be in force. */
    private void replayOnce() throws Exception {
        if (replayed) {
            return;
        }
        replayed = true;
        for (String product : Keys.<String>of(this, StateLayout.labels())) {
            setCurrentKey(product);
            ProductLabels known = requireNonNull(userFunction.known());
            output.collect(new StreamRecord<>(LabelKeeper.nameIn(known)));
            if (inForce.value() == null && due.isEmpty()) {
                inForce.update(known);
            }
            if (inForce.value() != null) {
                output.collect(IN_FORCE, new StreamRecord<>(inForce.value()));
            }
        }
    }
}
