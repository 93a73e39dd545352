package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * Notes each completed checkpoint. A later start can then tell a job that never committed from one whose state is elsewhere,
 * and a rewind to an earlier savepoint from a resumption.
 */
@Internal
public final class CommitWitness<T> extends RichMapFunction<T, T> implements CheckpointListener {
    private static final long serialVersionUID = 1;

    private final JobNotes notes;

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
        if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {

            notes.noteCommitted(checkpointId);
        }
    }
}
