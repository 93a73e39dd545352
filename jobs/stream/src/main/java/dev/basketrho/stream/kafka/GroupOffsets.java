package dev.basketrho.stream.kafka;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits a reader's positions to a consumer group after each checkpoint, so that Kafka's tools can show the job's lag.
 * The job never reads them back. Flink's consumer could commit them too, but it fails if it may not use the group.
 */
final class GroupOffsets {
    private static final Logger LOG = LoggerFactory.getLogger(GroupOffsets.class);

    private final Admin admin;
    private final @Nullable String group;
    private final NavigableMap<Long, Map<TopicPartition, OffsetAndMetadata>> byCheckpoint = new TreeMap<>();
    private final AtomicBoolean hasWarned = new AtomicBoolean();
    private Future<?> lastCommit = CompletableFuture.completedFuture(true);

    /** @param group null to commit nothing */
    GroupOffsets(Admin admin, @Nullable String group) {
        this.admin = admin;
        this.group = group;
    }

    void noteCheckpoint(long checkpointId, List<KafkaPartitionSplit> splits) {
        // A negative offset stands for the earliest or the latest one, in a partition that has not been read yet.
        byCheckpoint.put(
                checkpointId,
                splits.stream()
                        .filter(split -> split.getStartingOffset() >= 0)
                        .collect(Collectors.toMap(
                                KafkaPartitionSplit::getTopicPartition,
                                split -> new OffsetAndMetadata(split.getStartingOffset()))));
    }

    /** Does not wait for the broker. */
    void commit(long checkpointId) {
        Map<TopicPartition, OffsetAndMetadata> offsets = byCheckpoint.getOrDefault(checkpointId, Map.of());
        byCheckpoint.headMap(checkpointId, true).clear();
        if (group != null && !offsets.isEmpty()) {
            lastCommit = admin.alterConsumerGroupOffsets(group, offsets).all().whenComplete((done, failure) -> {
                if (failure != null) {
                    warnOnce(failure);
                }
            });
        }
    }

    private void warnOnce(Throwable failure) {
        if (!hasWarned.getAndSet(true)) {
            LOG.warn(
                    "The job's offsets cannot be committed to the group {}, so Kafka's tools do not show its lag: {}",
                    group,
                    ExceptionUtils.findThrowable(failure, GroupAuthorizationException.class)
                                    .isPresent()
                            ? "this client needs the permission Read on that group."
                            : failure.getMessage());
        }
    }

    /** Gives the commit of a job's final savepoint a moment to arrive, before the client is closed. */
    void awaitLastCommit() throws InterruptedException {
        try {
            lastCommit.get(1, TimeUnit.SECONDS);
        } catch (ExecutionException | java.util.concurrent.TimeoutException e) {
            warnOnce(e);
        }
    }
}
