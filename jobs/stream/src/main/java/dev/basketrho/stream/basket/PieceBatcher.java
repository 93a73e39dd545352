package dev.basketrho.stream.basket;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Packs the pieces that a reader finds into one batch for each key group, before the shuffle. It stores nothing. */
final class PieceBatcher extends AbstractStreamOperator<PieceBatch>
        implements OneInputStreamOperator<Basket, PieceBatch> {
    private static final long serialVersionUID = 1;
    private static final int FULL_BYTES = 1 << 14;

    private transient Numbering names;
    private transient List<OpenBatch> batches;
    private transient ByteSink scratch;

    /** A bit for each name and key group that has been sent it. A name's bits are adjacent, so common names stay in the processor's cache. */
    private transient BitSet sentNames;

    /** The pieces that wait for one key group. The group is sent only the names that it needs, and each of them once. */
    private final class OpenBatch implements ToIntFunction<String> {
        final int group;
        final ByteSink bytes = new ByteSink();
        final List<PieceBatch.Name> newNames = new ArrayList<>();

        OpenBatch(int group) {
            this.group = group;
        }

        /** Returns the reader's number for a name. */
        @Override
        public int applyAsInt(String text) {
            int number = names.numberOf(text);
            int bit = Math.multiplyExact(number, StateLayout.KEY_GROUPS) + group;
            if (!sentNames.get(bit)) {
                sentNames.set(bit);
                newNames.add(new PieceBatch.Name(number, text));
            }
            return number;
        }
    }

    static DataStream<PieceBatch> batch(DataStream<Basket> pieces) {
        return pieces.transform("batch-pieces", PieceBatch.TYPE, new PieceBatcher())
                .uid("batch-pieces");
    }

    @Override
    public void open() {
        names = new Numbering();
        sentNames = new BitSet();
        batches = IntStream.range(0, StateLayout.KEY_GROUPS)
                .mapToObj(OpenBatch::new)
                .toList();
        scratch = new ByteSink();
    }

    @Override
    public void processElement(StreamRecord<Basket> record) {
        int group = Keys.groupOf(record.getValue().id());
        OpenBatch batch = batches.get(group);
        PieceBatch.write(record.getValue(), batch, scratch, batch.bytes);
        if (batch.bytes.size() >= FULL_BYTES) {
            send(group);
        }
    }

    @Override
    public void processWatermark(Watermark mark) {
        flush();
        output.emitWatermark(mark);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        flush();
    }

    private void flush() {
        IntStream.range(0, batches.size())
                .filter(group -> batches.get(group).bytes.size() > 0)
                .forEach(this::send);
    }

    private void send(int group) {
        OpenBatch batch = batches.get(group);
        int reader = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
        output.collect(
                new StreamRecord<>(new PieceBatch(group, reader, List.copyOf(batch.newNames), batch.bytes.toArray())));
        batch.newNames.clear();
        batch.bytes.clear();
    }
}
