package dev.basketrho.stream.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.sink.Resends;
import java.io.IOException;
import java.util.List;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;

/** A windowed operator that sends only what has changed, and so must send everything again if its output loses records. */
@Internal
public abstract class SendingOperator<I, O> extends WindowedOperator<I, O> {
    private static final long serialVersionUID = 1;

    private final JobNotes notes;
    private final Output<?> target;
    private transient Resends resends;

    protected SendingOperator(JobNotes notes, Output<?> target) {
        this.notes = notes;
        this.target = target;
    }

    protected abstract void restore(StateInitializationContext context) throws Exception;

    protected abstract void send(long timestamp, List<I> records) throws IOException;

    /** Called at the start and before each checkpoint, when no window is half closed. */
    protected void betweenWindows() throws IOException {}

    protected final Resends resends() {
        return resends;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        resends = new Resends(notes, target, context.getOperatorStateStore());
        restore(context);
    }

    @Override
    public final void open() throws IOException {
        lookForLosses();
    }

    @Override
    public final void prepareSnapshotPreBarrier(long checkpointId) throws IOException {
        lookForLosses();
    }

    private void lookForLosses() throws IOException {
        resends.look();
        betweenWindows();
    }

    @Override
    protected final void closeWindow(long timestamp, List<I> records) throws IOException {
        send(timestamp, records);
        resends.noteWindow(timestamp);
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        requireNothingHeld();
        resends.save();
    }
}
