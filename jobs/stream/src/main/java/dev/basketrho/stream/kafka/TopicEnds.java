package dev.basketrho.stream.kafka;

import dev.basketrho.input.message.MessageReader;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the last messages of each partition, to find where one window over the whole input ends. */
final class TopicEnds {
    /** A later sale further back is still counted exactly, in a further window. */
    private static final int MESSAGES_READ = 5_000;

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private TopicEnds() {}

    /** The smallest long if there is none. */
    static long latestSale(Properties client, Map<TopicPartition, Long> ends, MessageReader decoder)
            throws IOException {
        Properties alone = (Properties) client.clone();

        alone.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        long latest = Long.MIN_VALUE;
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(alone, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(ends.keySet());
            consumer.beginningOffsets(ends.keySet())
                    .forEach((partition, first) -> consumer.seek(
                            partition, Math.max(first, ends.getOrDefault(partition, 0L) - MESSAGES_READ)));
            long lastHeard = System.nanoTime();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                if (System.nanoTime() - lastHeard > PATIENCE.toNanos()) {
                    throw new IOException("The brokers have stopped sending the messages of " + ends.keySet()
                            + ". Check the brokers, and try again.");
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(200))) {
                    lastHeard = System.nanoTime();
                    latest = Math.max(
                            latest,
                            decoder.read(KafkaReceipts.toMessage(record)).latestSale());
                }
            }
        }
        return latest;
    }
}
