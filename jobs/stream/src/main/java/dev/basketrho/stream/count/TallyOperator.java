package dev.basketrho.stream.count;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.wire.Addressed;
import dev.basketrho.stream.wire.Basket;
import java.util.TreeMap;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Adds baskets up before the shuffle, and sends the sums as one batch for each key group. It stores nothing. */
final class TallyOperator extends AbstractStreamOperator<Addressed>
        implements OneInputStreamOperator<Basket, Addressed> {
    private static final OutputTag<Addressed> PRODUCTS = new OutputTag<>("products", Addressed.TYPE);

    private static final long serialVersionUID = 1L;

    /** Just under the size at which the table would double to 200 MB. */
    private static final int MOST_PAIRS = 6_000_000;

    /** By the timestamp of their window. */
    private transient TreeMap<Long, BasketTally> tallies;

    private transient long pairs;

    static Tallies tally(DataStream<Basket> baskets, String uid) {
        var pairs = baskets.transform(uid, Addressed.TYPE, new TallyOperator()).uid(uid);
        return new Tallies(pairs, pairs.getSideOutput(PRODUCTS));
    }

    @Override
    public void open() {
        tallies = new TreeMap<>();
    }

    @Override
    public void processElement(StreamRecord<Basket> record) {
        Basket basket = record.getValue();
        BasketTally tally = tallies.computeIfAbsent(record.getTimestamp(), window -> new BasketTally());
        int before = tally.pairs();
        tally.add(basket.lines(), SaleLine::getProductId, SaleLine::getQuantityMicros, basket.weight());
        pairs += tally.pairs() - before;
        if (pairs >= MOST_PAIRS) {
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
        while (!tallies.isEmpty() && tallies.firstKey() <= time) {
            long window = tallies.firstKey();
            BasketTally tally = tallies.pollFirstEntry().getValue();
            pairs -= tally.pairs();
            tally.productChanges(Keys::groupOf)
                    .forEach((group, changes) ->
                            output.collect(PRODUCTS, new StreamRecord<>(new Addressed(group, changes), window)));
            tally.pairChanges(Keys::groupOf)
                    .forEach((group, changes) ->
                            output.collect(new StreamRecord<>(new Addressed(group, changes), window)));
        }
    }
}
