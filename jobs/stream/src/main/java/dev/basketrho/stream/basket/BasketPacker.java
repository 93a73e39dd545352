package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.stream.wire.Bytes;
import java.nio.ByteBuffer;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Packs the baskets that will be needed again into a few batches a window. It stores nothing. */
@Internal
public final class BasketPacker extends AbstractStreamOperator<StoredBaskets>
        implements OneInputStreamOperator<CountedBasket, StoredBaskets> {
    private static final long serialVersionUID = 1;
    private static final int FULL_BYTES = 1 << 19;

    /** A batch being filled. */
    public static final class Batch {
        private final PackedBaskets.Builder baskets = new PackedBaskets.Builder();
        private final LongSummaryStatistics times = new LongSummaryStatistics();

        public void add(CountedBasket basket) {
            baskets.add(basket);
            times.accept(basket.time());
        }

        public void addWithCustomer(CountedBasket basket) {
            baskets.addWithCustomer(basket);
            times.accept(basket.time());
        }

        public boolean isEmpty() {
            return times.getCount() == 0;
        }

        public boolean isFull() {
            return baskets.size() >= FULL_BYTES;
        }

        public StoredBaskets toStored(long windowEnd) {
            PackedBaskets packed = baskets.build();
            return new StoredBaskets(
                    windowEnd,
                    times.getMin(),
                    times.getMax(),
                    packed.ids(),
                    ByteBuffer.wrap(packed.bytes()),
                    ByteBuffer.wrap(packed.customers()));
        }
    }

    private final long keepMillis;
    private final boolean keepsCustomers;
    private transient TreeMap<Long, Batch> byWindowEnd;
    private long lastWindowEnd = Long.MIN_VALUE;

    private BasketPacker(long keepMillis, boolean keepsCustomers) {
        this.keepsCustomers = keepsCustomers;
        this.keepMillis = keepMillis;
    }

    /**
     * At the end of the input, an empty batch tells which window was the last.
     *
     * @param keepMillis a basket older than this at the end of its window is left out
     */
    public static DataStream<StoredBaskets> pack(DataStream<CountedBasket> baskets, long keepMillis, String uid) {
        return new BasketPacker(keepMillis, false).apply(baskets, uid);
    }

    /** Packs the baskets with the keys of their customers. */
    public static DataStream<StoredBaskets> packWithCustomers(
            DataStream<CountedBasket> baskets, long keepMillis, String uid) {
        return new BasketPacker(keepMillis, true).apply(baskets, uid);
    }

    private DataStream<StoredBaskets> apply(DataStream<CountedBasket> baskets, String uid) {
        return baskets.transform(uid, new AvroTypeInfo<>(StoredBaskets.class), this)
                .uid(uid);
    }

    public static PackedBaskets unpack(StoredBaskets batch) {
        return new PackedBaskets(batch.getIds(), Bytes.of(batch.getPacked()), Bytes.of(batch.getCustomers()));
    }

    @Override
    public void open() {
        byWindowEnd = new TreeMap<>();
    }

    @Override
    public void processElement(StreamRecord<CountedBasket> record) {
        long windowEnd = record.getTimestamp() + 1;
        long time = record.getValue().time();
        lastWindowEnd = Math.max(lastWindowEnd, windowEnd);
        if (time >= windowEnd - keepMillis) {
            Batch batch = byWindowEnd.computeIfAbsent(windowEnd, end -> new Batch());
            if (keepsCustomers) {
                batch.addWithCustomer(record.getValue());
            } else {
                batch.add(record.getValue());
            }
            if (batch.isFull()) {
                send(windowEnd, byWindowEnd.remove(windowEnd));
            }
        }
    }

    @Override
    public void processWatermark(Watermark mark) {
        flushThrough(mark.getTimestamp());
        if (mark.getTimestamp() == Long.MAX_VALUE && lastWindowEnd != Long.MIN_VALUE) {
            send(lastWindowEnd, new Batch());
        }
        output.emitWatermark(mark);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        flushThrough(Long.MAX_VALUE);
    }

    private void flushThrough(long time) {
        while (!byWindowEnd.isEmpty() && byWindowEnd.firstKey() - 1 <= time) {
            Map.Entry<Long, Batch> window = byWindowEnd.pollFirstEntry();
            send(window.getKey(), window.getValue());
        }
    }

    private void send(long windowEnd, Batch batch) {
        output.collect(new StreamRecord<>(batch.toStored(windowEnd), windowEnd - 1));
    }
}
