package dev.basketrho.stream.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.state.ProductPairSerializer;
import dev.basketrho.stream.state.StateLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.RunnableFuture;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.core.fs.CloseableRegistry;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.operators.testutils.MockEnvironment;
import org.apache.flink.runtime.state.CheckpointableKeyedStateBackend;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.KeyedStateBackendParametersImpl;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.SavepointSnapshotStrategy;
import org.apache.flink.runtime.state.SnapshotExecutionType;
import org.apache.flink.runtime.state.SnapshotResult;
import org.apache.flink.runtime.state.SnapshotStrategyRunner;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.runtime.state.memory.MemCheckpointStreamFactory;
import org.apache.flink.runtime.state.ttl.TtlTimeProvider;
import org.apache.flink.util.concurrent.FutureUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedHeapBackendTest {
    private static final HashMapStateBackend FLINKS = new HashMapStateBackend();
    private static final StateBackend PACKED = new PackedHeapBackend(FLINKS);
    private static final KeyGroupRange ALL = KeyGroupRange.of(0, StateLayout.KEY_GROUPS - 1);
    private static final List<ValueStateDescriptor<Long>> STATES =
            List.of(StateLayout.pairBaskets(), StateLayout.pairBonus());

    private record Cell(String state, ProductPair pair) {}

    @AutoClose
    private final MockEnvironment env = MockEnvironment.builder().build();

    private final Random random = new Random(1);
    private final Map<Cell, Long> expected = new HashMap<>();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void flinksBackendRestoresACheckpointAsItWasWhenTaken(boolean compressed) throws Exception {
        env.getExecutionConfig().setUseSnapshotCompression(compressed);
        var packed = open(PACKED, ALL, List.of());
        change(packed);
        Map<Cell, Long> taken = Map.copyOf(expected);
        var checkpoint = checkpoint(packed);
        change(packed);

        assertThat(content(open(FLINKS, ALL, List.of(await(checkpoint))))).isEqualTo(taken);
        assertThat(content(packed)).isEqualTo(expected).isNotEqualTo(taken);
    }

    @Test
    void itRestoresFlinksSavepointInPartsAndItsOwnPartsAsOne() throws Exception {
        var flinks = open(FLINKS, ALL, List.of());
        change(flinks);
        KeyedStateHandle savepoint = await(new SnapshotStrategyRunner<>(
                        "",
                        new SavepointSnapshotStrategy<>(flinks.savepoint().getSnapshotResources()),
                        new CloseableRegistry(),
                        SnapshotExecutionType.ASYNCHRONOUS)
                .snapshot(
                        1,
                        1,
                        new MemCheckpointStreamFactory(1 << 24),
                        CheckpointOptions.forCheckpointWithDefaultLocation()));
        List<KeyedStateHandle> parts = new ArrayList<>();
        for (KeyGroupRange part : List.of(KeyGroupRange.of(0, 6), KeyGroupRange.of(7, ALL.getEndKeyGroup()))) {
            parts.add(await(checkpoint(open(PACKED, part, List.of(savepoint.getIntersection(part))))));
        }

        var whole = open(PACKED, ALL, parts);
        assertThat(PackedHeapBackend.packs(whole)).isTrue();
        assertThat(content(whole)).isEqualTo(expected);
        assertThat(whole.getKeys(StateLayout.PAIR_STATES, VoidNamespace.INSTANCE))
                .doesNotHaveDuplicates()
                .hasSize((int)
                        expected.keySet().stream().map(Cell::pair).distinct().count());
    }

    @Test
    void aCheckpointInTheHeapsOwnFormatIsLeftToTheHeap() throws Exception {
        var flinks = open(FLINKS, ALL, List.of());
        change(flinks);

        assertThat(content(open(PACKED, ALL, List.of(await(checkpoint(flinks))))))
                .isEqualTo(expected);
    }

    @Test
    void aSnapshotThatWouldLeaveAStateOutIsRefused() throws Exception {
        var packed = open(PACKED, ALL, List.of());
        state(packed, new ValueStateDescriptor<>("other", LongSerializer.INSTANCE));

        assertThatIllegalStateException().isThrownBy(packed::savepoint).withMessageContaining("baskets-both");
    }

    /** Half of the changes clear a value, so that tables drop entries as they grow. */
    private void change(CheckpointableKeyedStateBackend<ProductPair> backend) throws Exception {
        for (int i = 0; i < 30_000; i++) {
            ProductPair pair = ProductPair.of("é" + random.nextInt(150), "x".repeat(random.nextInt(1, 90)));
            ValueStateDescriptor<Long> descriptor = STATES.get(random.nextInt(2));
            Cell cell = new Cell(descriptor.getName(), pair);
            backend.setCurrentKey(pair);
            ValueState<Long> state = state(backend, descriptor);
            assertThat(state.value()).isEqualTo(expected.remove(cell));
            if (random.nextBoolean()) {
                state.clear();
            } else {
                expected.put(cell, random.nextLong());
                state.update(expected.get(cell));
            }
        }
    }

    private static Map<Cell, Long> content(CheckpointableKeyedStateBackend<ProductPair> backend) throws Exception {
        Map<Cell, Long> found = new HashMap<>();
        for (ValueStateDescriptor<Long> descriptor : STATES) {
            backend.applyToAllKeys(
                    VoidNamespace.INSTANCE,
                    VoidNamespaceSerializer.INSTANCE,
                    descriptor,
                    (pair, state) -> found.put(new Cell(descriptor.getName(), pair), state.value()));
        }
        return found;
    }

    private static ValueState<Long> state(
            CheckpointableKeyedStateBackend<ProductPair> backend, ValueStateDescriptor<Long> descriptor)
            throws Exception {
        return backend.getPartitionedState(VoidNamespace.INSTANCE, VoidNamespaceSerializer.INSTANCE, descriptor);
    }

    private CheckpointableKeyedStateBackend<ProductPair> open(
            StateBackend backend, KeyGroupRange groups, List<KeyedStateHandle> handles) throws Exception {
        return backend.createKeyedStateBackend(new KeyedStateBackendParametersImpl<>(
                env,
                env.getJobID(),
                "pairs",
                ProductPairSerializer.INSTANCE,
                StateLayout.KEY_GROUPS,
                groups,
                env.getTaskKvStateRegistry(),
                TtlTimeProvider.DEFAULT,
                new UnregisteredMetricsGroup(),
                handles,
                new CloseableRegistry()));
    }

    private static RunnableFuture<SnapshotResult<KeyedStateHandle>> checkpoint(
            CheckpointableKeyedStateBackend<ProductPair> backend) throws Exception {
        return backend.snapshot(
                1, 1, new MemCheckpointStreamFactory(1 << 24), CheckpointOptions.forCheckpointWithDefaultLocation());
    }

    private static KeyedStateHandle await(RunnableFuture<SnapshotResult<KeyedStateHandle>> snapshot) throws Exception {
        return FutureUtils.runIfNotDoneAndGet(snapshot).getJobManagerOwnedSnapshot();
    }
}
