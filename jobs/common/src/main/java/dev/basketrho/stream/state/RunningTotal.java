package dev.basketrho.stream.state;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.Metrics;
import java.util.List;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;

/** One subtask's part of a {@link Total}: checkpointed, and visible as an accumulator and as a metric. */
@Internal
public final class RunningTotal {
    private final ListState<Long> state;
    private final LongCounter counter = new LongCounter();

    public RunningTotal(Total total, OperatorStateStore store, RuntimeContext runtime) throws Exception {
        state = store.getListState(StateLayout.total(total));
        state.get().forEach(counter::add);
        runtime.addAccumulator(total.stateName(), counter);
        Metrics.of(runtime).gauge(total.stateName().replace('-', '_'), counter::getLocalValue);
    }

    public void add(long amount) {
        counter.add(amount);
    }

    /** Follows a thing that may have started or stopped being one of those counted. */
    public void follow(boolean before, boolean after) {
        counter.add((long) Boolean.compare(after, before));
    }

    public long value() {
        return counter.getLocalValue();
    }

    public void reset() {
        counter.resetLocal();
    }

    public void save() throws Exception {
        state.update(List.of(counter.getLocalValue()));
    }
}
