package dev.basketrho.stream.kafka;

import static java.util.Objects.requireNonNull;

import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.line.Rejection;
import dev.basketrho.input.message.MessageContent;
import dev.basketrho.stream.LiveTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
        long jumpedAt;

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

    /** Returns how many offsets lie between this message and the one before. It is negative if the log has gone back. */
    long noteMessage(String name, long offset, long latestSale) {
        Partition partition = requireNonNull(partitions.get(name));
        long passedOver = partition.position < 0 ? 0 : offset - partition.position;
        // A transaction's marker takes one offset.
        if (partition.position >= 0 && offset > partition.position + 1 && partition.jumpedFrom < 0) {
            partition.jumpedFrom = partition.position;
            partition.jumpedTo = offset;
            partition.jumpedAt = System.nanoTime();
        }
        partition.position = offset + 1;
        // Only a sale ends a silence, or a trickle of bad messages would hold back every window.
        if (latestSale != Long.MIN_VALUE) {
            partition.latestSale = Math.max(partition.latestSale, latestSale);
            partition.silentMillis = 0;
        }
        return passedOver;
    }

    /** A partition that is paused is not silent. */
    void notePaused(String name) {
        requireNonNull(partitions.get(name)).silentMillis = 0;
    }

    /** Negative if it is not yet known. */
    long position(TopicPartition partition) {
        return requireNonNull(partitions.get(partition.toString())).position;
    }

    /**
     * Silence is measured in the brokers' answers, so none passes while they are down. Returns the messages that they
     * deleted before they were read.
     */
    List<MessageContent> noteAnswer(BrokerProbe.Answer answer, long elapsedMillis) {
        millisWithoutPartitions += elapsedMillis;
        List<MessageContent> deleted = new ArrayList<>(0);
        for (Partition partition : partitions.values()) {
            Long beginning = answer.beginnings().get(partition.id);
            Long end = answer.ends().get(partition.id);
            if (beginning == null || end == null) {
                continue;
            }
            partition.silentMillis += elapsedMillis;
            partition.hasBacklog = end > Math.max(partition.position + 1, beginning);
            // An answer from before the jump may not know of the deletion.
            if (partition.jumpedFrom >= 0 && answer.askedAt() - partition.jumpedAt >= 0) {
                if (beginning > partition.jumpedFrom + 1) {
                    deleted.add(loss(partition.id, partition.jumpedFrom, Math.min(beginning, partition.jumpedTo)));
                }
                partition.jumpedFrom = -1;
            }
            // Where the input ends in deleted messages, no later one shows the jump.
            if (hasEnd()
                    && !isAtEnd(partition)
                    && !isWaitedFor(partition)
                    && partition.position >= 0
                    && beginning > partition.position + 1) {
                MessageContent last = loss(partition.id, partition.position, beginning);
                last.aside(Aside.OFFSETS_PASSED_OVER, beginning - partition.position);
                deleted.add(last);
                partition.position = beginning;
            }
        }
        return deleted;
    }

    private static MessageContent loss(TopicPartition partition, long from, long until) {
        MessageContent loss = MessageContent.rejecting(Rejection.DELETED_UNREAD.of(
                partition.toString(),
                from,
                "the broker deleted the messages from here to offset " + (until - 1)
                        + " before they were read; send them again, and raise the topic's retention",
                ""));
        loss.aside(Aside.OFFSETS_DELETED, until - from);
        return loss;
    }

    /** Whether the broker has yet to say what a jump in offsets passed over. The input must not end before it has. */
    boolean hasUnexplainedJump() {
        return partitions.values().stream().anyMatch(partition -> partition.jumpedFrom >= 0);
    }

    /** Whether no partition is waited for. With an end to the input, it has been reached. */
    boolean isSilent() {
        return partitions.isEmpty()
                ? millisWithoutPartitions >= live.idleTimeout().toMillis()
                : partitions.values().stream().noneMatch(this::isWaitedFor);
    }

    Set<TopicPartition> ownPartitions() {
        return partitions.values().stream().map(partition -> partition.id).collect(Collectors.toSet());
    }

    /** Whether these are all the partitions of an input that has an end. */
    boolean areAll(Set<TopicPartition> assigned) {
        return stopAt != null && assigned.containsAll(stopAt.keySet());
    }

    boolean hasEnd() {
        return stopAt != null;
    }

    /** That of the slowest partition that is waited for; the smallest long while one has had no sale. */
    long watermark() {
        long sale = slowestSale();
        return sale == Long.MIN_VALUE || sale == Long.MAX_VALUE
                ? Long.MIN_VALUE
                : Math.min(sale - live.lateness().toMillis() - 1, live.latestWatermark());
    }

    /** The latest sale of the slowest partition that is waited for; the largest long if none is. */
    long slowestSale() {
        return partitions.values().stream()
                .filter(this::isWaitedFor)
                .mapToLong(partition -> partition.latestSale)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private boolean isWaitedFor(Partition partition) {
        return !isAtEnd(partition)
                && partition.silentMillis
                        < live.idleTimeout().toMillis() * (partition.hasBacklog ? PATIENCE_WITH_BACKLOG : 1);
    }

    private boolean isAtEnd(Partition partition) {
        return stopAt != null && Math.max(0, partition.position) >= stopAt.getOrDefault(partition.id, 0L);
    }
}
