package dev.basketrho.stream.alert;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.ChangeMemory;
import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.avro.state.StoredCause;
import dev.basketrho.core.change.Cause;
import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.core.count.Windows;
import dev.basketrho.input.Exclusions;
import dev.basketrho.stream.basket.BasketPacker;
import dev.basketrho.stream.state.StateLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Keeps the last weeks' baskets, packed, and has them checked for changes as windows close. There is one. */
public final class ChangeOperator extends AbstractStreamOperator<Finding>
        implements OneInputStreamOperator<StoredBaskets, Finding> {
    private static final long serialVersionUID = 1;
    private static final String ONLY_KEY = "";

    /** Smaller batches are merged after a check, as each carries its own list of ids. */
    private static final int SMALL_BYTES = 1 << 17;

    private final AlertSettings settings;
    private final Windows windows;
    private transient MapState<Long, StoredBaskets> batches;
    private transient ListState<ChangeMemory> saved;
    private transient NavigableSet<Long> openWindowEnds;
    private transient List<Cause> causes;
    private long lastCheck = Long.MIN_VALUE;
    private long nextBatch;

    private ChangeOperator(AlertSettings settings, Windows windows) {
        this.settings = settings;
        this.windows = windows;
    }

    public static DataStream<Finding> check(
            DataStream<CountedBasket> baskets, AlertSettings settings, Windows windows) {
        return BasketPacker.pack(baskets, settings.spanMillis(), "pack-for-alerts")
                .keyBy(batch -> ONLY_KEY, Types.STRING)
                .transform(StateLayout.CHANGES_UID, Finding.TYPE, new ChangeOperator(settings, windows))
                .uid(StateLayout.CHANGES_UID)
                .setParallelism(1);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore().getListState(StateLayout.changeMemory());
        causes = new ArrayList<>();
        for (ChangeMemory memory : saved.get()) {
            lastCheck = memory.getLastCheckMs();
            memory.getCauses()
                    .forEach(cause -> causes.add(new Cause(
                            cause.getIsPair(),
                            new TreeSet<>(cause.getProducts()),
                            new TreeSet<>(cause.getGained()),
                            new TreeSet<>(cause.getLost()),
                            cause.getLastEvidentMs())));
        }
        batches = context.getKeyedStateStore().getMapState(StateLayout.recentBaskets());
        openWindowEnds = new TreeSet<>();
        setCurrentKey(ONLY_KEY);
        if (settings.detector() == null) {
            batches.clear();
        }
        for (Map.Entry<Long, StoredBaskets> batch : batches.entries()) {
            nextBatch = Math.max(nextBatch, batch.getKey() + 1);
            noteWindow(batch.getValue().getWindowEndMs());
        }
    }

    private void noteWindow(long end) {
        if (end > lastCheck) {
            openWindowEnds.add(windows.endOf(end - 1));
        }
    }

    @Override
    public void processElement(StreamRecord<StoredBaskets> record) throws Exception {
        StoredBaskets batch = record.getValue();
        if (!batch.getIds().isEmpty()) {
            batches.put(nextBatch++, StoredBaskets.newBuilder(batch).build());
            noteWindow(batch.getWindowEndMs());
        }
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        ChangeDetector detector = settings.detector();
        while (detector != null && !openWindowEnds.isEmpty() && openWindowEnds.first() - 1 <= mark.getTimestamp()) {
            long end = requireNonNull(openWindowEnds.pollFirst());
            if (detector.isDue(lastCheck, end)) {
                setCurrentKey(ONLY_KEY);
                Exclusions watched = new Exclusions(settings.watched());
                ChangeDetector.Outcome outcome = detector.check(
                        basketsBefore(end),
                        end,
                        causes,
                        id -> watched.patterns().isEmpty()
                                || watched.matches(id, settings.names().getOrDefault(id, "")));
                outcome.changes()
                        .forEach(change -> output.collect(new StreamRecord<>(new Finding.Changed(change), end - 1)));
                causes = outcome.causes();
                lastCheck = end;
            }
        }
        output.emitWatermark(mark);
    }

    /** On the way, drops the batches that are too old and merges the small new ones. */
    private List<PackedBaskets> basketsBefore(long end) throws Exception {
        List<PackedBaskets> wanted = new ArrayList<>();
        BasketPacker.Batch merged = new BasketPacker.Batch();
        List<Long> obsolete = new ArrayList<>();
        for (Map.Entry<Long, StoredBaskets> entry : batches.entries()) {
            StoredBaskets batch = entry.getValue();
            if (batch.getLatestMs() < end - settings.spanMillis()) {
                obsolete.add(entry.getKey());
            } else if (batch.getWindowEndMs() <= end) {
                PackedBaskets baskets = BasketPacker.unpack(batch);
                wanted.add(baskets);
                if (batch.getWindowEndMs() > lastCheck && baskets.bytes().length < SMALL_BYTES) {
                    baskets.forEach(new Numbering(), merged::add);
                    obsolete.add(entry.getKey());
                }
            }
        }
        for (long key : obsolete) {
            batches.remove(key);
        }
        if (!merged.isEmpty()) {
            batches.put(nextBatch++, merged.toStored(end));
        }
        return wanted;
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        saved.update(List.of(new ChangeMemory(
                lastCheck,
                causes.stream()
                        .map(cause -> new StoredCause(
                                cause.isPair(),
                                List.copyOf(cause.products()),
                                List.copyOf(cause.gained()),
                                List.copyOf(cause.lost()),
                                cause.lastEvident()))
                        .toList())));
    }
}
