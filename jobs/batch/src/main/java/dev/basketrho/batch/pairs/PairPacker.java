package dev.basketrho.batch.pairs;

import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairBatcher;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.state.ProductPairSerializer;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Addressed;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.Collector;

/** Reads the pair counts, and packs them into batches under the rows of the matrix that they belong to. */
final class PairPacker extends AbstractStreamOperator<CountChanges>
        implements OneInputStreamOperator<PairPacker.PairCount, CountChanges>, BoundedOneInput {
    private static final long serialVersionUID = 1L;

    record PairCount(ProductPair pair, long baskets, long bonus) {
        static final TypeInformation<PairCount> TYPE = WireType.of(
                PairCount.class,
                (count, out) -> {
                    ProductPairSerializer.INSTANCE.serialize(count.pair, out);
                    out.writeLong(count.baskets);
                    out.writeLong(count.bonus);
                },
                in -> new PairCount(ProductPairSerializer.INSTANCE.deserialize(in), in.readLong(), in.readLong()));
    }

    private final Map<String, String> rows;
    private transient PairBatcher batcher;

    private PairPacker(Map<String, String> rows) {
        this.rows = rows;
    }

    static DataStream<PairCount> read(SavepointReader savepoint) throws IOException {
        return savepoint.readKeyedState(
                OperatorIdentifier.forUid(StateLayout.PAIRS_UID),
                new CountReader(),
                StateLayout.PAIR_KEY,
                PairCount.TYPE);
    }

    private static final class CountReader extends KeyedStateReaderFunction<ProductPair, PairCount> {
        private static final long serialVersionUID = 1L;

        private transient ValueState<Long> baskets;
        private transient ValueState<Long> bonus;

        @Override
        public void open(OpenContext context) {
            baskets = getRuntimeContext().getState(StateLayout.pairBaskets());
            bonus = getRuntimeContext().getState(StateLayout.pairBonus());
        }

        @Override
        public void readKey(ProductPair pair, Context context, Collector<PairCount> out) throws IOException {
            out.collect(new PairCount(
                    pair,
                    Objects.requireNonNullElse(baskets.value(), 0L),
                    Objects.requireNonNullElse(bonus.value(), 0L)));
        }
    }

    /** A product with no row is left out, and so is a pair of two products that share a row. */
    static DataStream<CountChanges> pack(DataStream<PairCount> counts, Map<String, String> rows) {
        return counts.transform("pack-pairs", Addressed.CHANGES_TYPE, new PairPacker(rows));
    }

    @Override
    public void open() {
        batcher = new PairBatcher(batch -> output.collect(new StreamRecord<>(batch)));
    }

    @Override
    public void processElement(StreamRecord<PairCount> record) {
        ProductPair pair = record.getValue().pair;
        String a = rows.get(pair.a());
        String b = rows.get(pair.b());
        if (a != null && b != null && (!a.equals(b) || pair.a().equals(pair.b()))) {
            batcher.add(ProductPair.of(a, b), record.getValue().baskets, record.getValue().bonus);
        }
    }

    @Override
    public void endInput() {
        batcher.flush();
    }
}
