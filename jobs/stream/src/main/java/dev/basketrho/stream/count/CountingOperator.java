package dev.basketrho.stream.count;

import dev.basketrho.avro.state.HeldChanges;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Addressed;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Applies changes to keyed counts and passes them on to the tiles. The tiles store no counts, so at every start this
 * first sends them all that it has.
 */
abstract class CountingOperator extends AbstractStreamOperator<CountChanges>
        implements OneInputStreamOperator<Addressed, CountChanges> {
    private static final long serialVersionUID = 1L;

    private final Windows windows;
    private transient ListState<HeldChanges> heldState;
    private transient HeldChangesLedger ledger;
    private transient long firstOpenWindowEnd;
    private transient boolean replayed;

    CountingOperator(Windows windows) {
        this.windows = windows;
    }

    abstract void apply(CountChanges changes) throws IOException;

    /** Gives all the counts as changes from nothing. */
    abstract void replay(Consumer<CountChanges> out) throws IOException;

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        heldState = context.getOperatorStateStore().getListState(StateLayout.heldChanges());
        ledger = new HeldChangesLedger();
        ledger.restore(heldState.get(), windows);
        firstOpenWindowEnd = windows.firstOpenAfter(Long.MIN_VALUE);
    }

    @Override
    public final void processElement(StreamRecord<Addressed> record) throws IOException {
        replayOnce();
        CountChanges changes = record.getValue().changes();
        apply(changes);
        ledger.add(record.getTimestamp() + 1, changes, firstOpenWindowEnd);
        output.collect(new StreamRecord<>(changes, record.getTimestamp()));
    }

    @Override
    public final void processWatermark(Watermark mark) throws IOException {
        replayOnce();
        firstOpenWindowEnd = windows.firstOpenAfter(mark.getTimestamp());
        ledger.forgetBefore(firstOpenWindowEnd);
        output.emitWatermark(mark);
    }

    private void replayOnce() throws IOException {
        if (!replayed) {
            replayed = true;
            // History has no timestamp, as it belongs to no open window.
            replay(counts -> output.collect(new StreamRecord<>(counts)));
            ledger.forEach((windowEnd, changes) -> {
                output.collect(new StreamRecord<>(changes.negated()));
                output.collect(new StreamRecord<>(changes, windowEnd - 1));
            });
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        heldState.update(ledger.toRecords());
    }
}
