package dev.basketrho.stream.basket;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    private transient List<ByteSink> batches;
    private transient ByteSink scratch;

    /** For each key group, how many names it has been told. */
    private final int[] told = new int[StateLayout.KEY_GROUPS];

    static DataStream<PieceBatch> batch(DataStream<Basket> pieces) {
        return pieces.transform("batch-pieces", PieceBatch.TYPE, new PieceBatcher())
                .uid("batch-pieces");
    }

    @Override
    public void open() {
        names = new Numbering();
        batches = Stream.generate(ByteSink::new).limit(StateLayout.KEY_GROUPS).toList();
        scratch = new ByteSink();
    }

    @Override
    public void processElement(StreamRecord<Basket> record) {
        int group = Keys.groupOf(record.getValue().id());
        PieceBatch.write(record.getValue(), names, scratch, batches.get(group));
        if (batches.get(group).size() >= FULL_BYTES) {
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
                .filter(group -> batches.get(group).size() > 0)
                .forEach(this::send);
    }

    private void send(int group) {
        List<String> untold =
                IntStream.range(told[group], names.size()).mapToObj(names::idOf).toList();
        int reader = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
        output.collect(new StreamRecord<>(new PieceBatch(
                group, reader, told[group], untold, batches.get(group).toArray())));
        told[group] = names.size();
        batches.get(group).clear();
    }
}
