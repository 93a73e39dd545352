package dev.basketrho.stream.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.stream.LiveTime;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.connector.source.ReaderInfo;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class AligningEnumeratorTest {
    private static final TopicPartition OLD = new TopicPartition("old", 0);
    private static final TopicPartition ADDED = new TopicPartition("added", 0);

    /** A restored reader is at the end of its old topic long before Flink has discovered one that was added. */
    @Test
    @SuppressWarnings("unchecked") // A class literal has no type arguments.
    void aBoundedInputIsCompleteOnlyOnceEveryPartitionHasAReader() {
        List<AligningEnumerator.Assigned> answers = new ArrayList<>();
        SplitEnumeratorContext<KafkaPartitionSplit> context =
                (SplitEnumeratorContext<KafkaPartitionSplit>) Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {SplitEnumeratorContext.class},
                        (proxy, method, arguments) -> method.getName().equals("registeredReaders")
                                ? Map.of(0, new ReaderInfo(0, ""), 1, new ReaderInfo(1, ""))
                                : answers.add((AligningEnumerator.Assigned) arguments[1]));
        AligningEnumerator enumerator = new AligningEnumerator(null, context);
        PartitionTimes times = new PartitionTimes(
                new LiveTime(Duration.ZERO, Duration.ofSeconds(1), Long.MIN_VALUE), Map.of(OLD, 5L, ADDED, 5L));

        enumerator.handleSourceEvent(0, new AligningEnumerator.Assigned(Set.of(OLD), true));
        enumerator.handleSourceEvent(1, new AligningEnumerator.Assigned(Set.of(ADDED), false));
        enumerator.handleSourceEvent(0, new AligningEnumerator.Assigned(Set.of(OLD), true));

        assertThat(answers)
                .extracting(answer -> times.areAll(answer.partitions()))
                .containsExactly(false, true);
    }
}
