package dev.basketrho.stream.rank;

import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.rho.WindowedOperator;
import dev.basketrho.stream.task.RankerStep;
import java.util.List;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Gathers a window's partial rankings from all subtasks of the previous step, and runs its part of the next step. */
final class RankerStepOperator<O> extends WindowedOperator<PartialRanking, O> {
    private static final long serialVersionUID = 1;

    private final RankerStep<O> step;
    private transient volatile double seconds;

    RankerStepOperator(RankerStep<O> step) {
        this.step = step;
    }

    @Override
    public void open() {
        Metrics.of(getRuntimeContext()).gauge("ranking_seconds", () -> seconds);
    }

    @Override
    protected void closeWindow(long timestamp, List<PartialRanking> parts) {
        long started = System.nanoTime();
        step.run(
                parts,
                getRuntimeContext().getTaskInfo(),
                result -> output.collect(new StreamRecord<>(result, timestamp)));
        seconds = (System.nanoTime() - started) / 1e9;
    }

    @Override
    public void snapshotState(StateSnapshotContext context) {
        requireNothingHeld();
    }
}
