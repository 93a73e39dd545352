package dev.basketrho.stream.kafka;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.common.TopicPartition;

/**
 * Where to start in a partition that has no position.
 *
 * @param known the topics that are being read already, whose new partitions are read whole
 */
record FirstOffsets(OffsetsInitializer chosen, Set<String> known) implements OffsetsInitializer {
    /** As numbers, and not as "earliest", so that a deletion before the first message is read shows as a jump. */
    @Override
    public Map<TopicPartition, Long> getPartitionOffsets(
            Collection<TopicPartition> partitions, PartitionOffsetsRetriever brokers) {
        Map<TopicPartition, Long> offsets = new HashMap<>(brokers.beginningOffsets(partitions));
        List<TopicPartition> ofNewTopics = partitions.stream()
                .filter(partition -> !known.contains(partition.topic()))
                .toList();
        chosen.getPartitionOffsets(ofNewTopics, brokers).forEach((partition, offset) -> {
            if (offset != KafkaPartitionSplit.EARLIEST_OFFSET) {
                offsets.put(partition, offset);
            }
        });
        return offsets;
    }

    /** Flink forces this on the consumer. After a deletion, reading must go on from the earliest message left. */
    @Override
    @SuppressWarnings("deprecation") // Flink's interface has this type.
    public org.apache.kafka.clients.consumer.OffsetResetStrategy getAutoOffsetResetStrategy() {
        return org.apache.kafka.clients.consumer.OffsetResetStrategy.EARLIEST;
    }
}
