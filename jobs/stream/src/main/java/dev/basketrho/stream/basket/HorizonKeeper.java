package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.wire.Basket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.Collector;

/** Keeps each counted basket until it leaves the horizon, and then sends it again with the opposite weight. */
@Internal
public final class HorizonKeeper extends AbstractStreamOperator<CountedBasket>
        implements TwoInputStreamOperator<StoredBaskets, StoredBaskets, CountedBasket> {
    private static final long serialVersionUID = 1;

    /** The end of the window in which a batch next loses a basket. */
    private record Expiry(long windowEnd, String key) {}

    private final long horizonMillis;
    private final Windows windows;
    private transient ListState<StoredBaskets> batches;
    private transient ListState<Long> savedLastWindowEnd;
    private transient PriorityQueue<Expiry> agenda;
    private transient RunningTotal held;
    private long lastWindowEnd = Long.MIN_VALUE;

    private HorizonKeeper(long horizonMillis, Windows windows) {
        this.horizonMillis = horizonMillis;
        this.windows = windows;
    }

    /** Leaves out the baskets that are beyond the horizon already in the window that they would count in. */
    public static DataStream<CountedBasket> admit(DataStream<CountedBasket> baskets, Duration horizon) {
        return baskets.process(new Gate(horizon.toMillis()), Basket.COUNTED_TYPE)
                .name("horizon-gate")
                .uid("horizon-gate");
    }

    /** The baskets that leave, each in the window in which it does. */
    public static DataStream<CountedBasket> expire(
            DataStream<CountedBasket> baskets, Duration horizon, Windows windows) {
        DataStream<StoredBaskets> packed = BasketPacker.pack(baskets, horizon.toMillis(), "pack-for-horizon");
        return packed.keyBy(batch -> batch.getEarliestMs() + " " + batch.getLatestMs(), Types.STRING)
                .connect(packed.filter(batch -> batch.getIds().isEmpty())
                        .name("last-window")
                        .uid("last-window")
                        .broadcast())
                .transform(StateLayout.HORIZON_UID, Basket.COUNTED_TYPE, new HorizonKeeper(horizon.toMillis(), windows))
                .uid(StateLayout.HORIZON_UID);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        held = new RunningTotal(Total.BASKETS_IN_HORIZON, context.getOperatorStateStore(), getRuntimeContext());
        savedLastWindowEnd = context.getOperatorStateStore().getUnionListState(StateLayout.lastWindowEnd());
        savedLastWindowEnd.get().forEach(this::noteWindow);
        batches = context.getKeyedStateStore().getListState(StateLayout.horizonBaskets());
        agenda = new PriorityQueue<>(Comparator.comparingLong(Expiry::windowEnd));
        for (String key : Keys.<String>of(this, StateLayout.horizonBaskets())) {
            setCurrentKey(key);
            batches.get().forEach(batch -> schedule(key, batch));
        }
    }

    private void noteWindow(long end) {
        lastWindowEnd = end == Long.MIN_VALUE ? lastWindowEnd : Math.max(lastWindowEnd, windows.endOf(end - 1));
    }

    private void schedule(String key, StoredBaskets batch) {
        agenda.add(new Expiry(leavesAt(batch.getEarliestMs()), key));
    }

    private long leavesAt(long time) {
        return windows.endOf(time + horizonMillis);
    }

    @Override
    public void processElement1(StreamRecord<StoredBaskets> record) throws Exception {
        StoredBaskets batch = StoredBaskets.newBuilder(record.getValue()).build();
        noteWindow(batch.getWindowEndMs());
        if (!batch.getIds().isEmpty()) {
            held.add(BasketPacker.unpack(batch).countFrom(Long.MIN_VALUE));
            batches.add(batch);
            schedule((String) getCurrentKey(), batch);
        }
    }

    @Override
    public void processElement2(StreamRecord<StoredBaskets> lastWindow) {
        noteWindow(lastWindow.getValue().getWindowEndMs());
    }

    /** The end of the input closes its last window, and none after that. */
    @Override
    public void processWatermark(Watermark mark) throws Exception {
        long closedEnd = mark.getTimestamp() == Long.MAX_VALUE ? lastWindowEnd : mark.getTimestamp() + 1;
        while (!agenda.isEmpty() && agenda.peek().windowEnd <= closedEnd) {
            Expiry due = agenda.remove();
            setCurrentKey(due.key);
            List<StoredBaskets> rest = new ArrayList<>();
            for (StoredBaskets batch : batches.get()) {
                takeOut(batch, closedEnd).ifPresent(remainder -> {
                    rest.add(remainder);
                    if (!remainder.equals(batch)) {
                        schedule(due.key, remainder);
                    }
                });
            }
            batches.update(rest);
        }
        output.emitWatermark(mark);
    }

    /** Returns what stays. */
    private Optional<StoredBaskets> takeOut(StoredBaskets batch, long closedEnd) {
        if (leavesAt(batch.getEarliestMs()) > closedEnd) {
            return Optional.of(batch);
        }
        BasketPacker.Batch staying = new BasketPacker.Batch();
        BasketPacker.unpack(batch).forEach(new Numbering(), basket -> {
            long windowEnd = leavesAt(basket.time());
            if (windowEnd > closedEnd) {
                staying.add(basket);
            } else {
                held.add(-basket.weight());
                output.collect(new StreamRecord<>(basket.takenBack(), windowEnd - 1));
            }
        });
        return staying.isEmpty() ? Optional.empty() : Optional.of(staying.toStored(batch.getWindowEndMs()));
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        savedLastWindowEnd.update(List.of(lastWindowEnd));
        held.save();
    }

    private static final class Gate extends ProcessFunction<CountedBasket, CountedBasket> {
        private static final long serialVersionUID = 1;

        private final long horizonMillis;

        Gate(long horizonMillis) {
            this.horizonMillis = horizonMillis;
        }

        @Override
        public void processElement(CountedBasket basket, Context context, Collector<CountedBasket> out) {
            if (basket.time() > context.timestamp() - horizonMillis) {
                out.collect(basket);
            }
        }
    }
}
