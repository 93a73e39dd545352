package dev.basketrho.stream.count;

import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Addressed;
import java.util.TreeMap;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Adds baskets up before the shuffle, and sends the sums in batches, each for one key group. It stores nothing. */
final class TallyOperator extends AbstractStreamOperator<Addressed>
        implements OneInputStreamOperator<CountedBasket, Addressed> {
    private static final long serialVersionUID = 1;
    private static final OutputTag<Addressed> PRODUCTS = new OutputTag<>("products", Addressed.TYPE);

    /** What is added up. */
    enum Sums {
        ALL,
        COUNTS,
        PRICES
    }

    private final Sums sums;
    private final long weighedFrom;
    private final TileSettings tiles;

    /** By the timestamp of their window. */
    private transient TreeMap<Long, BasketTally> tallies;

    private long bytes;
    private long mostBytes;

    private TallyOperator(Sums sums, long weighedFrom, TileSettings tiles) {
        this.sums = sums;
        this.tiles = tiles;
        this.weighedFrom = weighedFrom;
    }

    static Tallies tally(DataStream<CountedBasket> baskets, String uid, Sums sums, long weighedFrom) {
        TileSettings tiles = TileSettings.of(baskets.getExecutionEnvironment().getConfiguration());
        var pairs = baskets.transform(uid, Addressed.TYPE, new TallyOperator(sums, weighedFrom, tiles))
                .uid(uid);
        return new Tallies(pairs, pairs.getSideOutput(PRODUCTS));
    }

    @Override
    public void open() {
        tallies = new TreeMap<>();
        mostBytes = SlotMemory.of(this, tiles).mostTallyBytes();
    }

    @Override
    public void processElement(StreamRecord<CountedBasket> record) {
        BasketTally tally = tallies.computeIfAbsent(record.getTimestamp(), window -> new BasketTally(weighedFrom));
        bytes -= tally.bytes();
        switch (sums) {
            case ALL -> tally.add(record.getValue());
            case COUNTS -> tally.addCounts(record.getValue());
            case PRICES -> tally.addPrices(record.getValue());
        }
        bytes += tally.bytes();
        if (bytes >= mostBytes) {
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
            bytes -= tally.bytes();
            tally.productChanges(Keys::groupOf)
                    .forEach((group, changes) ->
                            output.collect(PRODUCTS, new StreamRecord<>(new Addressed(group, changes), window)));
            tally.pairChanges(
                    StateLayout.KEY_GROUPS,
                    Keys::groupOfHash,
                    (changes, group) -> output.collect(new StreamRecord<>(new Addressed(group, changes), window)));
        }
    }
}
