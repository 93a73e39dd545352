package dev.basketrho.stream.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.plugable.SerializationDelegate;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.partitioner.KeyGroupStreamPartitioner;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fails if Flink changes what anchors rest on. */
class KeysTest {
    private static final List<String> PRODUCTS =
            IntStream.range(0, 600).mapToObj(number -> "p" + number).toList();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 120})
    void aBatchUnderItsAnchorReachesTheTaskThatCanStoreEachOfItsKeys(int tasks) throws Exception {
        KeyGroupStreamPartitioner<String, String> keyBy =
                new KeyGroupStreamPartitioner<>(key -> key, StateLayout.KEY_GROUPS);
        keyBy.setup(tasks);
        int task = tasks / 2;
        List<String> arriving = PRODUCTS.stream()
                .filter(product -> channelOf(Keys.textAnchor(Keys.groupOf(product)), keyBy) == task)
                .toList();

        assertThat(arriving)
                .isNotEmpty()
                .isEqualTo(PRODUCTS.stream()
                        .filter(product -> channelOf(product, keyBy) == task)
                        .toList());
        Marker marker = new Marker();
        try (var harness = new KeyedOneInputStreamOperatorTestHarness<>(
                marker,
                (String product) -> Keys.textAnchor(Keys.groupOf(product)),
                Types.STRING,
                StateLayout.KEY_GROUPS,
                tasks,
                task)) {
            harness.open();
            for (String product : arriving) {
                harness.processElement(product, 0);
            }
            assertThat(Keys.<String>of(marker, StateLayout.pairBaskets()))
                    .containsExactlyInAnyOrderElementsOf(arriving);
        }
    }

    @Test
    void eachGroupHasItsOwnAnchorsAndAPairsHashFindsItsGroup() {
        for (int group = 0; group < StateLayout.KEY_GROUPS; group++) {
            assertThat(Keys.groupOf(Keys.pairAnchor(group))).isEqualTo(group);
            assertThat(Keys.groupOfHash(Keys.pairAnchor(group).hashCode())).isEqualTo(group);
            assertThat(Keys.isAnchor(Keys.textAnchor(group))).isTrue();
        }
        assertThat(PRODUCTS).noneMatch(Keys::isAnchor);
    }

    private static int channelOf(String key, KeyGroupStreamPartitioner<String, String> keyBy) {
        SerializationDelegate<StreamRecord<String>> record = new SerializationDelegate<>(null);
        record.setInstance(new StreamRecord<>(key));
        return keyBy.selectChannel(record);
    }

    private static final class Marker extends AbstractStreamOperator<Void>
            implements OneInputStreamOperator<String, Void> {
        private static final long serialVersionUID = 1;

        @Override
        public void processElement(StreamRecord<String> product) throws Exception {
            setCurrentKey(product.getValue());
            getPartitionedState(StateLayout.pairBaskets()).update(1L);
        }
    }
}
