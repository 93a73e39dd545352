package dev.basketrho.stream.count;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairBatcher;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.wire.Addressed;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.heap.HeapKeyedStateBackend;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Keeps n_ij, keyed by the pair. A pair whose count returns to zero has no state. */
public final class PairCounter extends CountingOperator {
    private static final long serialVersionUID = 1L;

    private final double tileFraction;
    private transient long mostPairs;
    private transient ValueState<Long> count;
    private transient RunningTotal pairs;

    private PairCounter(Windows windows, double tileFraction) {
        super(windows);
        this.tileFraction = tileFraction;
    }

    public static DataStream<CountChanges> count(DataStream<Addressed> batches, Windows windows) {
        return batches.keyBy(batch -> Keys.pairAnchor(batch.address()), StateLayout.PAIR_KEY)
                .transform(
                        StateLayout.PAIRS_UID,
                        Addressed.CHANGES_TYPE,
                        new PairCounter(
                                windows,
                                SlotMemory.tileFraction(
                                        batches.getExecutionEnvironment().getConfiguration())))
                .uid(StateLayout.PAIRS_UID);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        count = context.getKeyedStateStore().getState(StateLayout.pairBaskets());
        pairs = new RunningTotal(Total.PAIRS, context.getOperatorStateStore(), getRuntimeContext());
        mostPairs = getKeyedStateBackend() instanceof HeapKeyedStateBackend<?>
                ? SlotMemory.of(this, tileFraction).mostPairs()
                : Long.MAX_VALUE;
    }

    @Override
    void apply(CountChanges batch) throws IOException {
        PairChanges changes = (PairChanges) batch;
        for (int e = 0; e < changes.size(); e++) {
            setCurrentKey(new ProductPair(changes.ids()[changes.first()[e]], changes.ids()[changes.second()[e]]));
            Long before = count.value();
            long after = (before == null ? 0 : before) + changes.baskets()[e];
            pairs.follow(before != null, after != 0);
            if (after == 0) {
                count.clear();
            } else {
                count.update(after);
            }
        }
        if (pairs.value() > mostPairs) {
            // A restart would only come to the same point again.
            throw new SuppressRestartsException(
                    new BadInputException(SlotMemory.of(this, tileFraction).explainPairs()));
        }
    }

    @Override
    void replay(Consumer<CountChanges> out) throws IOException {
        PairBatcher batcher = new PairBatcher(out::accept);
        Keys.<ProductPair>forEach(this, StateLayout.pairBaskets(), pair -> batcher.add(pair, count.value()));
        batcher.flush();
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        super.snapshotState(context);
        pairs.save();
    }
}
