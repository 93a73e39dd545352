package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Notes the first checkpoint after each start, so that a later run can tell a job that never committed from one whose state is elsewhere. */
@Internal
public final class CommitWitness<T> extends RichMapFunction<T, T> implements CheckpointListener {
    private static final long serialVersionUID = 1;

    private final JobNotes notes;
    private transient boolean hasNoted;

    private CommitWitness(JobNotes notes) {
        this.notes = notes;
    }

    public static <T> DataStream<T> along(DataStream<T> records, JobNotes notes) {
        return records.map(new CommitWitness<>(notes), records.getType())
                .name("commit-witness")
                .uid("commit-witness");
    }

    @Override
    public T map(T record) {
        return record;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        if (!hasNoted && getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
            hasNoted = true;
            notes.noteCommitted(checkpointId);
        }
    }
}
