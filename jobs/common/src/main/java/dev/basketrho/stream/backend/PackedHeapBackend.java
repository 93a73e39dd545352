package dev.basketrho.stream.backend;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.state.ProductPairSerializer;
import java.util.List;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.state.CheckpointableKeyedStateBackend;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.KeyedStateBackendParametersImpl;
import org.apache.flink.runtime.state.OperatorStateBackend;
import org.apache.flink.runtime.state.SavepointKeyedStateHandle;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.StateBackend.KeyedStateBackendParameters;
import org.apache.flink.runtime.state.StateBackendFactory;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;

/**
 * Flink's heap backend, except that state keyed by a product pair is packed into arrays. A pair then occupies a fifth of the memory,
 * and needs under half once room for the arrays' growth is reserved. It also spares the collector tens of millions of objects. Its snapshots are canonical, so any backend restores them.
 */
@Internal
public record PackedHeapBackend(HashMapStateBackend heap) implements StateBackend {

    /** The value of {@code state.backend.type} by which a command chooses it. Flink itself knows only the factory's name. */
    public static final String NAME = "packed";

    /** Users of the library name this class in their settings, so it keeps its name. */
    public static final class Factory implements StateBackendFactory<PackedHeapBackend> {
        @Override
        public PackedHeapBackend createFromConfig(ReadableConfig settings, ClassLoader loader) {
            return new PackedHeapBackend(new HashMapStateBackend().configure(settings, loader));
        }
    }

    public static boolean packs(KeyedStateBackend<?> backend) {
        return backend instanceof PairBackend;
    }

    /** A checkpoint in the heap backend's own format is left to that backend. */
    @Override
    @SuppressWarnings("unchecked") // The key's serializer shows that K is ProductPair.
    public <K> CheckpointableKeyedStateBackend<K> createKeyedStateBackend(KeyedStateBackendParameters<K> parameters)
            throws Exception {
        if (!(parameters.getKeySerializer() instanceof ProductPairSerializer)
                || !parameters.getStateHandles().stream().allMatch(SavepointKeyedStateHandle.class::isInstance)) {
            return heap.createKeyedStateBackend(parameters);
        }
        var ofPairs = (KeyedStateBackendParameters<ProductPair>) parameters;
        PairStore store = new PairStore(ofPairs.getKeyGroupRange());
        PairRestore.into(store, ofPairs);
        var rest =
                heap.createKeyedStateBackend(new KeyedStateBackendParametersImpl<>(ofPairs).setStateHandles(List.of()));
        return (CheckpointableKeyedStateBackend<K>) new PairBackend(store, rest);
    }

    @Override
    public OperatorStateBackend createOperatorStateBackend(OperatorStateBackendParameters parameters) throws Exception {
        return heap.createOperatorStateBackend(parameters);
    }

    @Override
    public boolean supportsNoClaimRestoreMode() {
        return true;
    }

    @Override
    public boolean supportsSavepointFormat(SavepointFormatType format) {
        return true;
    }
}
