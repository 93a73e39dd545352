package dev.basketrho.stream.kafka;

import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Flink's enumerator of partitions, which also tells the readers how far the slowest of them has come, and which partitions they have been given. */
final class AligningEnumerator implements SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> {
    /**
     * From a reader: the latest sale of its slowest partition, or the largest long if it waits for none.
     *
     * @param wantsAnswer false unless it is ahead, as an event that reaches a task while it stops can fail the job
     */
    record Reached(long sale, boolean wantsAnswer) implements SourceEvent {}

    /** To a reader: the same over all of them. */
    record Slowest(long sale) implements SourceEvent {}

    /** From a reader: the partitions that it reads. In answer: those that any reader does. */
    record Assigned(Set<TopicPartition> partitions, boolean wantsAnswer) implements SourceEvent {}

    private final SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> flinks;
    private final SplitEnumeratorContext<KafkaPartitionSplit> context;
    private final long[] reached;
    private final Map<Integer, Set<TopicPartition>> assigned = new HashMap<>();

    AligningEnumerator(
            SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> flinks,
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        this.flinks = flinks;
        this.context = context;
        reached = new long[StateLayout.KEY_GROUPS];
        Arrays.fill(reached, Long.MIN_VALUE);
    }

    @Override
    public void handleSourceEvent(int reader, SourceEvent event) {
        if (event instanceof Assigned own) {
            assigned.put(reader, own.partitions);
            if (own.wantsAnswer && context.registeredReaders().containsKey(reader)) {
                Set<TopicPartition> all = new HashSet<>();
                assigned.values().forEach(all::addAll);
                context.sendEventToSourceReader(reader, new Assigned(all, false));
            }
            return;
        }
        Reached report = (Reached) event;
        reached[reader] = report.sale;
        if (report.wantsAnswer && context.registeredReaders().containsKey(reader)) {
            context.sendEventToSourceReader(
                    reader,
                    new Slowest(Arrays.stream(reached, 0, context.currentParallelism())
                            .min()
                            .orElseThrow()));
        }
    }

    @Override
    public void addReader(int reader) {
        reached[reader] = Long.MIN_VALUE;
        assigned.remove(reader);
        flinks.addReader(reader);
    }

    @Override
    public void start() {
        flinks.start();
    }

    @Override
    public void handleSplitRequest(int reader, @Nullable String host) {
        flinks.handleSplitRequest(reader, host);
    }

    @Override
    public void addSplitsBack(List<KafkaPartitionSplit> splits, int reader) {
        flinks.addSplitsBack(splits, reader);
    }

    @Override
    public KafkaSourceEnumState snapshotState(long checkpointId) throws Exception {
        return flinks.snapshotState(checkpointId);
    }

    @Override
    public void close() throws IOException {
        flinks.close();
    }
}
