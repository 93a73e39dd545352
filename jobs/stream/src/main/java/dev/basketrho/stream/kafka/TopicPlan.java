package dev.basketrho.stream.kafka;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.StreamSettings;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.common.TopicPartition;

/**
 * Topics, ready to be a job's input.
 *
 * @param latestSale that of a read in one window, which takes its date from it; otherwise the smallest long
 */
@Internal
public record TopicPlan(KafkaReceipts receipts, long latestSale) {
    /** A saved position comes before {@code from}, which is empty for the earliest messages. */
    public static TopicPlan of(
            KafkaReceipts.Topics topics,
            StreamSettings settings,
            LiveTime live,
            Optional<Instant> from,
            boolean isEndless,
            TopicIds ids)
            throws Exception {
        Map<TopicPartition, Long> ends = isEndless ? null : topics.ends();
        OffsetsInitializer start = from.map(time -> OffsetsInitializer.timestamp(time.toEpochMilli()))
                .orElseGet(OffsetsInitializer::earliest);
        return new TopicPlan(
                new KafkaReceipts(topics, settings, live, start, ends, ids),
                ends == null || settings.window() != null ? Long.MIN_VALUE : topics.latestSale(ends, settings));
    }
}
