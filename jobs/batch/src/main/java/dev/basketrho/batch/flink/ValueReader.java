package dev.basketrho.batch.flink;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.Collector;

/** Reads one value state, a record for each key. */
@Internal
public final class ValueReader<K, V, R> extends KeyedStateReaderFunction<K, R> {
    private static final long serialVersionUID = 1L;

    /** Makes a key's record. The State Processor API stops reading at a key that yields none, so filter afterwards. */
    public interface Mapper<K, V, R> extends Serializable {
        R map(K key, V value);
    }

    private final ValueStateDescriptor<V> descriptor;
    private final Mapper<K, V, R> mapper;
    private transient ValueState<V> state;

    private ValueReader(ValueStateDescriptor<V> descriptor, Mapper<K, V, R> mapper) {
        this.descriptor = descriptor;
        this.mapper = mapper;
    }

    public static <K, V, R> DataStream<R> read(
            SavepointReader savepoint,
            String uid,
            TypeInformation<K> keyType,
            ValueStateDescriptor<V> state,
            TypeInformation<R> type,
            Mapper<K, V, R> mapper)
            throws IOException {
        return savepoint.readKeyedState(
                OperatorIdentifier.forUid(uid), new ValueReader<>(state, mapper), keyType, type);
    }

    @Override
    public void open(OpenContext context) {
        state = getRuntimeContext().getState(descriptor);
    }

    @Override
    public void readKey(K key, Context context, Collector<R> out) throws IOException {
        out.collect(mapper.map(key, state.value()));
    }
}
