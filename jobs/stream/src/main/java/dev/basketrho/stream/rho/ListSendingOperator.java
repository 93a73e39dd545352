package dev.basketrho.stream.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.sink.RunNote;
import dev.basketrho.stream.state.Keys;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * An operator whose output has one current record for each product, and which brings that output into line with its
 * state: it sends every product's lists for a new run or after a loss, and withdraws the products that the output holds
 * only from earlier runs. It does so with the first window, or with the first checkpoint if no window closes before it.
 */
@Internal
public abstract class ListSendingOperator<I, O> extends SendingOperator<I, O> {
    private static final long serialVersionUID = 1;

    /** The products that the current window has sent while a resend was due, and which the resend leaves out. */
    private final Set<String> justSent = new HashSet<>();

    private long eventTime = Long.MIN_VALUE;

    protected ListSendingOperator(JobNotes notes, Output<?> target) {
        super(notes, target);
    }

    /** The keyed state that has an entry for each product that was ever sent. */
    protected abstract StateDescriptor<?, ?> sentState();

    /** Sends the lists that the state has for a product, or empty lists if it has none. */
    protected abstract void resend(String product, long timestamp) throws IOException;

    /** Every record must leave through this method. */
    protected final void collect(String product, O record, long timestamp) {
        if (isResendDue()) {
            justSent.add(product);
        }
        output.collect(new StreamRecord<>(record, timestamp));
    }

    @Override
    public void processWatermark(Watermark mark) throws IOException {
        super.processWatermark(mark);
        eventTime = Math.max(eventTime, mark.getTimestamp());
    }

    @Override
    final void betweenWindows() throws IOException {
        RunNote run = currentRun;
        if (run != null && run.readsFiles() && !hasClosedWindow && eventTime != Long.MAX_VALUE) {
            return;
        }
        long window = lastWindow == Long.MIN_VALUE && run != null && run.windowEnd() != Long.MIN_VALUE
                ? run.windowEnd() - 1
                : lastWindow;
        if (takeResend() && window != Long.MIN_VALUE) {
            for (String product : Keys.<String>of(this, sentState())) {
                if (!justSent.contains(product)) {
                    resend(product, window);
                }
            }
        }
        justSent.clear();
        if (run != null && eventTime >= run.withdrawsAt() && resentFor.add(run.withdrawalEntry())) {
            withdrawUnknownProducts(window);
        }
    }

    private void withdrawUnknownProducts(long window) throws IOException {
        Set<String> unknown = new HashSet<>(notes.earlierProducts(target));
        unknown.removeIf(product -> !isOwn(product));
        Keys.<String>forEach(this, sentState(), unknown::remove);
        for (String product : unknown) {
            resend(product, window);
        }
    }

    private boolean isOwn(String product) {
        TaskInfo task = getRuntimeContext().getTaskInfo();
        return task.getIndexOfThisSubtask()
                == KeyGroupRangeAssignment.assignKeyToParallelOperator(
                        product, task.getMaxNumberOfParallelSubtasks(), task.getNumberOfParallelSubtasks());
    }
}
