package dev.basketrho.stream.rho;

import dev.basketrho.avro.state.ResendMemory;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;

/**
 * A windowed operator that sends only what has changed, and so must send everything again if its output loses records.
 *
 * <p>The committers write each loss into the {@link JobNotes}. Each subtask looks there at its start and before each checkpoint,
 * and keeps in its state the losses that it has answered.
 */
@Internal
public abstract class SendingOperator<I, O> extends WindowedOperator<I, O> {
    private static final long serialVersionUID = 1;

    private final JobNotes notes;
    private final Output<?> target;
    private transient ListState<ResendMemory> saved;

    /** The losses after which this subtask has sent everything again, by the names of their notes. */
    private transient Set<String> answered;

    /** The losses that it has found since, and has yet to answer. */
    private transient Set<String> due;

    private long lastWindow = Long.MIN_VALUE;

    protected SendingOperator(JobNotes notes, Output<?> target) {
        this.notes = notes;
        this.target = target;
    }

    protected abstract void restore(StateInitializationContext context) throws Exception;

    protected abstract void send(long timestamp, List<I> records) throws IOException;

    /** Called at the start and before each checkpoint, when no window is half closed. */
    protected void betweenWindows() throws IOException {}

    /** The last millisecond of the last closed window. */
    protected final long lastWindow() {
        return lastWindow;
    }

    /** Marks all known losses as answered. If it returns true, the caller must send everything before the next checkpoint. */
    protected final boolean takeResend() {
        boolean any = answered.addAll(due);
        due.clear();
        return any;
    }

    /** As {@link #takeResend}, for records that are sent under the last window. Before the first, all are about to be sent anew. */
    protected final boolean takeResendOfLastWindow() {
        return takeResend() && lastWindow != Long.MIN_VALUE;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore().getUnionListState(StateLayout.resends());
        answered = new HashSet<>();
        due = new HashSet<>();
        // Keys may have changed subtasks, so a loss is answered only if all of them have answered it.
        saved.get().forEach(memory -> answered.addAll(memory.getAnswered()));
        for (ResendMemory memory : saved.get()) {
            answered.retainAll(memory.getAnswered());
            lastWindow = Math.max(lastWindow, memory.getLastWindowMs());
        }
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
        notes.losses().stream()
                .filter(loss -> loss.output().equals(target.name()))
                .map(JobNotes.Loss::fileName)
                .filter(loss -> !answered.contains(loss))
                .forEach(due::add);
        betweenWindows();
    }

    @Override
    protected final void closeWindow(long timestamp, List<I> records) throws IOException {
        send(timestamp, records);
        lastWindow = Math.max(lastWindow, timestamp);
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        requireNothingHeld();
        saved.update(List.of(new ResendMemory(lastWindow, List.copyOf(answered))));
    }
}
