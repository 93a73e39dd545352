package dev.basketrho.stream.rho;

import dev.basketrho.avro.state.ResendMemory;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.sink.RunNote;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.jspecify.annotations.Nullable;

/**
 * A windowed operator that sends only what has changed. It must therefore send everything again when a new run begins,
 * and when its output has lost records.
 *
 * <p>The client writes each new run into the {@link JobNotes}, and the committers write each loss there. Every subtask
 * reads the notes at its start and before each checkpoint, and records in its state for which of them it has sent everything, so
 * that a restart repeats nothing.
 */
@Internal
public abstract class SendingOperator<I, O> extends WindowedOperator<I, O> {
    private static final long serialVersionUID = 1;

    final JobNotes notes;
    final Output<?> target;

    private transient ListState<ResendMemory> saved;

    /** The names of the runs and losses for which this subtask has sent everything again. */
    transient Set<String> resentFor;

    /** The names of the runs and losses for which it has yet to do so. */
    private transient Set<String> pendingResends;

    /** This is null in a job that has no notes, as in the library. */
    transient @Nullable RunNote currentRun;

    private transient int runNumber;

    /** The last millisecond of the last closed window. */
    long lastWindow = Long.MIN_VALUE;

    /** Whether a window has closed since the operator started. */
    boolean hasClosedWindow;

    protected SendingOperator(JobNotes notes, Output<?> target) {
        this.notes = notes;
        this.target = target;
    }

    protected abstract void restore(StateInitializationContext context) throws Exception;

    protected abstract void send(long timestamp, List<I> records) throws IOException;

    /** Sends what a new run or a loss calls for. It is called after each window and before each checkpoint. */
    abstract void betweenWindows() throws IOException;

    /** Whether a window's input is whole. If it is not, nothing is sent under that window. */
    boolean isComplete(List<I> records) {
        return true;
    }

    /** The value for the records' field {@code run}. */
    protected final int runNumber() {
        return runNumber;
    }

    final boolean isResendDue() {
        return !pendingResends.isEmpty();
    }

    /** Marks the pending resends as done. If it returns true, the caller must send everything before the next checkpoint. */
    final boolean takeResend() {
        boolean any = resentFor.addAll(pendingResends);
        pendingResends.clear();
        return any;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore().getUnionListState(StateLayout.resends());
        resentFor = new HashSet<>();
        pendingResends = new HashSet<>();
        // Keys may have changed subtasks, so a resend is done only if all subtasks have done it.
        saved.get().forEach(memory -> resentFor.addAll(memory.getAnswered()));
        runNumber = RunNote.latestIn(resentFor);
        for (ResendMemory memory : saved.get()) {
            resentFor.retainAll(memory.getAnswered());
            lastWindow = Math.max(lastWindow, memory.getLastWindowMs());
        }
        restore(context);
    }

    /** Nothing is sent yet, because the first window may replace many lists, and each should be sent only once. */
    @Override
    public final void open() {
        readNotes();
    }

    @Override
    public final void prepareSnapshotPreBarrier(long checkpointId) throws IOException {
        readNotes();
        betweenWindows();
    }

    private void readNotes() {
        notes.runIfReadable().ifPresent(run -> {
            currentRun = run;
            runNumber = Math.max(runNumber, run.number());
            pendingResends.add(run.resendEntry());
        });
        notes.losses().stream()
                .filter(loss -> loss.output().equals(target.name()))
                .forEach(loss -> pendingResends.add(loss.fileName()));
        pendingResends.removeAll(resentFor);
    }

    @Override
    protected final void closeWindow(long timestamp, List<I> records) throws IOException {
        if (isComplete(records)) {
            send(timestamp, records);
            lastWindow = Math.max(lastWindow, timestamp);
            hasClosedWindow = true;
            betweenWindows();
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        requireNothingHeld();
        saved.update(List.of(new ResendMemory(lastWindow, List.copyOf(resentFor))));
    }
}
