package dev.basketrho.stream.backend;

import dev.basketrho.core.count.PackedPairs;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.state.StateLayout;
import java.util.List;
import java.util.Spliterators;
import java.util.concurrent.RunnableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.state.AbstractKeyedStateBackend;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.KeyGroupedInternalPriorityQueue;
import org.apache.flink.runtime.state.Keyed;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.PriorityComparable;
import org.apache.flink.runtime.state.SavepointResources;
import org.apache.flink.runtime.state.SavepointSnapshotStrategy;
import org.apache.flink.runtime.state.SnapshotExecutionType;
import org.apache.flink.runtime.state.SnapshotResult;
import org.apache.flink.runtime.state.SnapshotStrategyRunner;
import org.apache.flink.runtime.state.StateSnapshotTransformer.StateSnapshotTransformFactory;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.runtime.state.heap.HeapPriorityQueueElement;
import org.apache.flink.runtime.state.internal.InternalValueState;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link PairStore} as Flink's keyed state. The State Processor API asks every backend for timers and for lists of
 * them; those go to an empty heap backend, and are in no snapshot.
 */
final class PairBackend extends AbstractKeyedStateBackend<ProductPair> {
    private final PairStore store;
    private final AbstractKeyedStateBackend<ProductPair> rest;
    private boolean hasOtherState;

    /** Where the key last asked about is, so that reading and writing both its states costs one search. */
    private @Nullable ProductPair located;

    private PackedPairs table = new PackedPairs();
    private long code;
    private int entry;

    PairBackend(PairStore store, AbstractKeyedStateBackend<ProductPair> rest) {
        super(rest);
        this.store = store;
        this.rest = rest;
    }

    @SuppressWarnings("ReferenceEquality") // An equal key is only searched for again.
    private void locate() {
        ProductPair key = getCurrentKey();
        if (key != located) {
            located = key;
            table = store.tableOf(getCurrentKeyGroupIndex());
            code = store.codeOf(key.a(), key.b());
            entry = table.find(code);
        }
    }

    private final class Column implements InternalValueState<ProductPair, VoidNamespace, Long> {
        private final int column;

        Column(int column) {
            this.column = column;
        }

        @Override
        public @Nullable Long value() {
            locate();
            long value = entry == PackedPairs.NO_ENTRY ? PackedPairs.ABSENT : table.get(entry, column);
            return value == PackedPairs.ABSENT ? null : value;
        }

        @Override
        public void update(@Nullable Long value) {
            locate();
            if (entry == PackedPairs.NO_ENTRY) {
                entry = table.add(code);
            }
            table.set(entry, column, value == null ? PackedPairs.ABSENT : value);
        }

        @Override
        public void clear() {
            update(null);
        }

        @Override
        public TypeSerializer<ProductPair> getKeySerializer() {
            return keySerializer;
        }

        @Override
        public TypeSerializer<VoidNamespace> getNamespaceSerializer() {
            return VoidNamespaceSerializer.INSTANCE;
        }

        @Override
        public TypeSerializer<Long> getValueSerializer() {
            return LongSerializer.INSTANCE;
        }

        @Override
        public void setCurrentNamespace(VoidNamespace only) {}

        @Override
        public byte[] getSerializedValue(
                byte[] key,
                TypeSerializer<ProductPair> keys,
                TypeSerializer<VoidNamespace> namespaces,
                TypeSerializer<Long> values) {
            throw new UnsupportedOperationException("Packed pairs are not queryable.");
        }

        @Override
        public StateIncrementalVisitor<ProductPair, VoidNamespace, Long> getStateIncrementalVisitor(int most) {
            throw new UnsupportedOperationException("Packed pairs have no time to live.");
        }
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The signature is Flink's.
    public <N, V, E, S extends State, I extends S> I createOrUpdateInternalState(
            TypeSerializer<N> namespaces, StateDescriptor<S, V> state, StateSnapshotTransformFactory<E> transform)
            throws Exception {
        int column = StateLayout.PAIR_STATES.indexOf(state.getName());
        hasOtherState |= column < 0;
        return column < 0 ? rest.createOrUpdateInternalState(namespaces, state, transform) : (I) new Column(column);
    }

    @Override
    public <T extends HeapPriorityQueueElement & PriorityComparable<? super T> & Keyed<?>>
            KeyGroupedInternalPriorityQueue<T> create(String name, TypeSerializer<T> timers) {
        hasOtherState = true;
        return rest.create(name, timers);
    }

    @Override
    public <N> Stream<ProductPair> getKeys(String state, N namespace) {
        return getKeys(List.of(state), namespace);
    }

    @Override
    public <N> Stream<ProductPair> getKeys(List<String> states, N namespace) {
        int[] columns = states.stream()
                .mapToInt(StateLayout.PAIR_STATES::indexOf)
                .filter(column -> column >= 0)
                .toArray();
        return StreamSupport.stream(new KeyWalk(columns), false);
    }

    /**
     * Gives the pairs that have a value in any of some columns, each already located, since the caller reads its state next. No
     * pair may be added during the walk.
     */
    private final class KeyWalk extends Spliterators.AbstractSpliterator<ProductPair> {
        private final int[] columns;
        private int group = store.groups.getStartKeyGroup();
        private int next;

        KeyWalk(int[] columns) {
            super(Long.MAX_VALUE, 0);
            this.columns = columns;
        }

        @Override
        public boolean tryAdvance(Consumer<? super ProductPair> action) {
            for (; group <= store.groups.getEndKeyGroup(); group++, next = 0) {
                for (PackedPairs pairs = store.tableOf(group); next < pairs.size(); next++) {
                    for (int column : columns) {
                        if (pairs.get(next, column) != PackedPairs.ABSENT) {
                            table = pairs;
                            entry = next++;
                            located = new ProductPair(
                                    store.products.idOf(pairs.first(entry)), store.products.idOf(pairs.second(entry)));
                            action.accept(located);
                            return true;
                        }
                    }
                }
            }
            return false;
        }
    }

    @Override
    @SuppressWarnings("unchecked") // Both states have the void namespace.
    public <N> Stream<Tuple2<ProductPair, N>> getKeysAndNamespaces(String state) {
        return getKeys(state, VoidNamespace.INSTANCE).map(pair -> Tuple2.of(pair, (N) VoidNamespace.INSTANCE));
    }

    @Override
    public int numKeyValueStateEntries() {
        return (int) StateLayout.PAIR_STATES.stream()
                .flatMap(state -> getKeys(state, VoidNamespace.INSTANCE))
                .count();
    }

    @Override
    public SavepointResources<ProductPair> savepoint() {
        if (hasOtherState) {
            throw new IllegalStateException("Only " + StateLayout.PAIR_STATES + " can be stored under a product pair.");
        }
        return new SavepointResources<>(
                new PairSnapshot(store, keyGroupCompressionDecorator), SnapshotExecutionType.ASYNCHRONOUS);
    }

    @Override
    public RunnableFuture<SnapshotResult<KeyedStateHandle>> snapshot(
            long checkpointId, long timestamp, CheckpointStreamFactory streams, CheckpointOptions options)
            throws Exception {
        return new SnapshotStrategyRunner<>(
                        "Packed pairs",
                        new SavepointSnapshotStrategy<>(savepoint().getSnapshotResources()),
                        cancelStreamRegistry,
                        SnapshotExecutionType.ASYNCHRONOUS)
                .snapshot(checkpointId, timestamp, streams, options);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {}

    @Override
    public String getBackendTypeIdentifier() {
        return rest.getBackendTypeIdentifier();
    }
}
