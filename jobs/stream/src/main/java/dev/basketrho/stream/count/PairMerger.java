package dev.basketrho.stream.count;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.stream.wire.Addressed;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Joins the key groups' batches of a window into larger ones. A batch names each of its products, and one key group's has nearly as
 * many products as pairs, so the later stages would spend most of their time on those names. It stores nothing.
 */
@Internal
public final class PairMerger extends AbstractStreamOperator<CountChanges>
        implements OneInputStreamOperator<CountChanges, CountChanges> {
    private static final long serialVersionUID = 1;
    private static final int MOST_HELD = 400_000;

    /** By the timestamp of their window. */
    private transient TreeMap<Long, PairChanges.Builder> batches;

    private int held;

    private PairMerger() {}

    public static DataStream<CountChanges> merge(DataStream<CountChanges> pairs) {
        return pairs.transform("merge-pairs", Addressed.CHANGES_TYPE, new PairMerger())
                .uid("merge-pairs");
    }

    @Override
    public void open() {
        batches = new TreeMap<>();
    }

    @Override
    public void processElement(StreamRecord<CountChanges> record) {
        // The counts from before a restore are in large batches already, and an empty change only names an open window.
        if (!record.hasTimestamp() || !(record.getValue() instanceof PairChanges pairs)) {
            output.collect(record);
            return;
        }
        batches.computeIfAbsent(record.getTimestamp(), window -> new PairChanges.Builder())
                .addAll(pairs);
        held += pairs.size();
        if (held >= MOST_HELD) {
            flushThrough(Long.MAX_VALUE);
        }
    }

    @Override
    public void processWatermark(Watermark mark) {
        flushThrough(mark.getTimestamp());
        output.emitWatermark(mark);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        flushThrough(Long.MAX_VALUE);
    }

    private void flushThrough(long time) {
        while (!batches.isEmpty() && batches.firstKey() <= time) {
            Map.Entry<Long, PairChanges.Builder> window = batches.pollFirstEntry();
            held -= window.getValue().size();
            output.collect(new StreamRecord<>(window.getValue().build(), window.getKey()));
        }
    }
}
