package dev.basketrho.stream.state;

import dev.basketrho.avro.state.ChunkQueue;
import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.wire.AvroFile;
import dev.basketrho.stream.wire.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.core.fs.CloseableRegistry;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.runtime.state.DefaultOperatorStateBackendBuilder;
import org.apache.flink.runtime.state.KeyGroupsSavepointStateHandle;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.OperatorStateBackend;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.runtime.SavepointLoader;

/**
 * The operators in a savepoint's metadata, whose state apart from the keyed can be read with no job.
 *
 * <p>The State Processor API needs a job, and reads no source's enumerator. So three methods here rest on how Flink stores things:
 * {@link #sourceState}, {@link #readerHoldsChunk} and {@link #hasNoKeys}. Each says how, and {@code StoredOperatorsTest} holds them
 * against a savepoint that this Flink has just written.
 */
@Internal
public record StoredOperators(Map<OperatorID, OperatorState> byId) {
    private static final int SOURCE_STATE_VERSION = 1;

    /** What a source's own serializer wrote of its enumerator. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record SourceState(int version, byte[] bytes) {}

    public static StoredOperators of(SavepointInfo savepoint) throws IOException {
        StoredOperators loaded = savepoint.operators();
        return loaded != null ? loaded : of(SavepointLoader.loadSavepointMetadata(savepoint.pointer()));
    }

    static StoredOperators of(CheckpointMetadata metadata) {
        return new StoredOperators(metadata.getOperatorStates().stream()
                .collect(Collectors.toMap(OperatorState::getOperatorID, operator -> operator)));
    }

    Optional<OperatorState> find(String uid) {
        return Optional.ofNullable(byId.get(OperatorIdentifier.forUid(uid).getOperatorId()));
    }

    List<KeyedStateHandle> keyedHandles() {
        return handles(byId.values().stream(), OperatorSubtaskState::getManagedKeyedState);
    }

    /** True only if that is certain: a canonical savepoint gives an empty key group the offset 0. */
    public boolean hasNoKeys(String uid) {
        return handles(find(uid).stream(), OperatorSubtaskState::getManagedKeyedState).stream()
                .allMatch(handle -> handle instanceof KeyGroupsSavepointStateHandle groups
                        && StreamSupport.stream(groups.getGroupRangeOffsets().spliterator(), false)
                                .allMatch(group -> group.f1 == 0));
    }

    private List<OperatorStateHandle> handles(String uid) {
        return handles(find(uid).stream(), OperatorSubtaskState::getManagedOperatorState);
    }

    private static <H> List<H> handles(
            Stream<OperatorState> operators, Function<OperatorSubtaskState, Collection<H>> kind) {
        return operators
                .flatMap(operator -> operator.getStates().stream())
                .flatMap(subtask -> kind.apply(subtask).stream())
                .toList();
    }

    /** The elements of a list state, from all the operator's subtasks. */
    public <T> List<T> list(String uid, ListStateDescriptor<T> descriptor, boolean union) throws IOException {
        try (CloseableRegistry streams = new CloseableRegistry();
                OperatorStateBackend backend = new DefaultOperatorStateBackendBuilder(
                                StoredOperators.class.getClassLoader(),
                                new ExecutionConfig(),
                                false,
                                handles(uid),
                                streams)
                        .build()) {
            List<T> elements = new ArrayList<>();
            (union ? backend.getUnionListState(descriptor) : backend.getListState(descriptor))
                    .get()
                    .forEach(elements::add);
            return elements;
        } catch (IOException | RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IOException("The state '" + descriptor.getName() + "' of '" + uid + "' cannot be read.", e);
        }
    }

    /** Flink stores it behind three ints: its own version, the serializer's, and the length. */
    public Optional<SourceState> sourceState(String uid) {
        return find(uid).map(OperatorState::getCoordinatorState).map(handle -> {
            ByteBuffer stored = ByteBuffer.wrap(handle.getData());
            int flinksVersion = stored.getInt();
            int version = stored.getInt();
            if (flinksVersion != SOURCE_STATE_VERSION || stored.getInt() != stored.remaining()) {
                throw new BadInputException(
                        "The savepoint stores the source '" + uid
                                + "' in a form that this basketrho does not know. Use a basketrho that is built for the Flink version that wrote the savepoint.");
            }
            return new SourceState(version, Bytes.of(stored));
        });
    }

    /** The file source's queue. */
    Optional<ChunkQueue> chunkQueue() throws IOException {
        Optional<SourceState> state = sourceState(StateLayout.SOURCE_UID);
        return state.isEmpty() ? Optional.empty() : Optional.of(AvroFile.read(ChunkQueue.class, state.get().bytes, 0));
    }

    /** Whether a reader of the file source had been dealt a chunk, and had not yet read it. A reader's only state is the list of its splits. */
    boolean readerHoldsChunk() {
        return handles(StateLayout.SOURCE_UID).stream()
                .flatMap(handle -> handle.getStateNameToPartitionOffsets().values().stream())
                .anyMatch(state -> state.getOffsets().length > 0);
    }

    /** Returns the clock of each subtask of the operator that assembles the baskets. */
    public List<WindowClock> windowClocks() throws IOException {
        return list(StateLayout.BASKETS_UID, StateLayout.windowClock(), true);
    }
}
