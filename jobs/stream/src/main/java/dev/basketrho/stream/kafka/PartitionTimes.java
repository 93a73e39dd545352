package dev.basketrho.stream.kafka;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.input.line.Rejection;
import dev.basketrho.stream.LiveTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** How far in time one reader's partitions have come, and which of them are worth waiting for. */
final class PartitionTimes {
    /** Offsets can be left that hold no message, as after an aborted transaction. So a backlog is waited for only so long. */
    private static final int PATIENCE_WITH_BACKLOG = 20;

    private static final class Partition {
        final TopicPartition id;
        long position;
        long latestSale = Long.MIN_VALUE;
        long silentMillis;
        boolean hasBacklog = true;

        /** The last jump in offsets, until the broker has said whether it was over deleted messages. */
        long jumpedFrom = -1;

        long jumpedTo;

        Partition(TopicPartition id, long position) {
            this.id = id;
            this.position = position;
        }
    }

    private final LiveTime live;
    private final @Nullable Map<TopicPartition, Long> stopAt;
    private final Map<String, Partition> partitions = new HashMap<>();
    private long millisWithoutPartitions;

    PartitionTimes(LiveTime live, @Nullable Map<TopicPartition, Long> stopAt) {
        this.live = live;
        this.stopAt = stopAt;
    }

    /** @param position negative if it is not yet known */
    void add(TopicPartition partition, long position) {
        partitions.put(partition.toString(), new Partition(partition, position));
    }

    void noteMessage(String name, long offset, long latestSale) {
        Partition partition = requireNonNull(partitions.get(name));
        // A transaction's marker takes one offset.
        if (partition.position >= 0 && offset > partition.position + 1 && partition.jumpedFrom < 0) {
            partition.jumpedFrom = partition.position;
            partition.jumpedTo = offset;
        }
        partition.position = offset + 1;
        // Only a sale ends a silence, or a trickle of bad messages would hold back every window.
        if (latestSale != Long.MIN_VALUE) {
            partition.latestSale = Math.max(partition.latestSale, latestSale);
            partition.silentMillis = 0;
        }
    }

    /**
     * Silence is measured in the brokers' answers, so none passes while they are down. Returns the messages that they
     * deleted before they were read.
     */
    List<RejectedLine> noteAnswer(BrokerProbe.Answer answer, long elapsedMillis) {
        millisWithoutPartitions += elapsedMillis;
        List<RejectedLine> deleted = new ArrayList<>(0);
        for (Partition partition : partitions.values()) {
            Long beginning = answer.beginnings().get(partition.id);
            Long end = answer.ends().get(partition.id);
            if (beginning == null || end == null) {
                continue;
            }
            partition.silentMillis += elapsedMillis;
            partition.hasBacklog = end > Math.max(partition.position + 1, beginning);
            if (partition.jumpedFrom >= 0 && beginning > partition.jumpedFrom + 1) {
                deleted.add(Rejection.DELETED_UNREAD.of(
                        partition.id.toString(),
                        partition.jumpedFrom,
                        "the broker deleted the messages from here to offset "
                                + (Math.min(beginning, partition.jumpedTo) - 1)
                                + " before they were read; send them again, and raise the topic's retention",
                        ""));
            }
            partition.jumpedFrom = -1;
        }
        return deleted;
    }

    /** Whether no partition is waited for. With an end to the input, it has been reached. */
    boolean isSilent() {
        return partitions.isEmpty()
                ? millisWithoutPartitions >= live.idleTimeout().toMillis()
                : partitions.values().stream().noneMatch(this::isWaitedFor);
    }

    boolean hasEnd() {
        return stopAt != null;
    }

    /** That of the slowest partition that is waited for; the smallest long while one has had no sale. */
    long watermark() {
        long sale = partitions.values().stream()
                .filter(this::isWaitedFor)
                .mapToLong(partition -> partition.latestSale)
                .min()
                .orElse(Long.MIN_VALUE);
        return sale == Long.MIN_VALUE ? sale : Math.min(sale - live.lateness().toMillis() - 1, live.latestWatermark());
    }

    private boolean isWaitedFor(Partition partition) {
        if (stopAt != null && Math.max(0, partition.position) >= stopAt.getOrDefault(partition.id, 0L)) {
            return false;
        }
        return partition.silentMillis
                < live.idleTimeout().toMillis() * (partition.hasBacklog ? PATIENCE_WITH_BACKLOG : 1);
    }
}
