package dev.basketrho.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.RecordReader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads whole topics and then follows them, with no consumer group. Not thread-safe. */
@Internal
public final class CommittedTopics implements AutoCloseable {

    /**
     * One message of a topic.
     *
     * @param timestamp the time that Kafka has for it, in epoch milliseconds
     * @param value null for a tombstone, which deletes its key from a compacted topic
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Message(
            String topic,
            int partition,
            long offset,
            long timestamp,
            @Nullable String key,
            byte @Nullable [] value) {
        public String place() {
            return topic + "-" + partition + ", offset " + offset;
        }

        /** Empty for a tombstone, and for a message that is no record of this kind. */
        public Optional<SpecificRecord> read(RecordReader<?> reader) {
            try {
                return value == null ? Optional.empty() : Optional.of(reader.readMessage(value));
            } catch (IOException | RuntimeException | OutOfMemoryError notARecord) {
                // Arbitrary bytes can pass for the length of a huge array.
                return Optional.empty();
            }
        }
    }

    private final KafkaAddress needed;
    private final List<String> optional;
    private final Properties properties;
    private final Duration patience;
    private final Map<String, Uuid> ids = new HashMap<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private @Nullable Admin admin;
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;

    /** Reads what is committed. It gives up soon on brokers that do not answer, because its caller asks again. */
    public CommittedTopics(KafkaAddress needed, List<String> optional, KafkaClients clients) {
        this(
                needed,
                optional,
                clients.consumer(needed.brokers()),
                IsolationLevel.READ_COMMITTED,
                Duration.ofSeconds(5));
    }

    private CommittedTopics(
            KafkaAddress needed,
            List<String> optional,
            Properties client,
            IsolationLevel isolation,
            Duration patience) {
        this.needed = needed;
        this.optional = optional;
        this.patience = patience;
        properties = client;
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.setProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation.toString());
        properties.setProperty(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        properties.setProperty(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    }

    /** Also reads open and aborted transactions. It is for a job's own output, and so uses the producer's credentials. */
    static CommittedTopics withUncommitted(KafkaAddress needed, List<String> optional, KafkaClients clients) {
        Properties client = clients.producer(needed.brokers());
        client.remove(ProducerConfig.INTERCEPTOR_CLASSES_CONFIG);
        return new CommittedTopics(needed, optional, client, IsolationLevel.READ_UNCOMMITTED, Duration.ofSeconds(30));
    }

    /** Returns whether there was anything new. If a topic has been replaced, it tells so, and reads all from the start. */
    public boolean readToEnd(Runnable replaced, Consumer<Message> messages) throws IOException, InterruptedException {
        try {
            List<TopicPartition> partitions = partitions(replaced);
            if (consumer == null) {
                consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
            }
            return read(consumer, partitions, messages);
        } catch (InterruptException e) {
            Thread.interrupted();
            throw new InterruptedException();
        } catch (ExecutionException | KafkaException e) {
            close();
            // With no cause, because a client's complaint about its settings may quote a secret.
            throw new IOException(needed + ": " + BrokerCheck.explain(e));
        }
    }

    private List<TopicPartition> partitions(Runnable replaced) throws ExecutionException, InterruptedException {
        if (admin == null) {
            admin = Admin.create(properties);
        }
        Map<String, KafkaFuture<TopicDescription>> answers = admin.describeTopics(
                        Stream.concat(Stream.of(needed.name()), optional.stream())
                                .toList(),
                        new DescribeTopicsOptions().timeoutMs((int) patience.toMillis()))
                .topicNameValues();
        List<TopicPartition> partitions = new ArrayList<>();
        for (Map.Entry<String, KafkaFuture<TopicDescription>> answer : answers.entrySet()) {
            Optional<TopicDescription> found = optional.contains(answer.getKey())
                    ? BrokerCheck.unless(UnknownTopicOrPartitionException.class, answer.getValue())
                    : Optional.of(answer.getValue().get());
            found.ifPresent(topic -> {
                Uuid before = ids.put(topic.name(), topic.topicId());
                if (before != null && !before.equals(topic.topicId())) {
                    closeConsumer();
                    positions.clear();
                    replaced.run();
                }
                partitions.addAll(BrokerProbe.partitionsOf(topic));
            });
        }
        return partitions;
    }

    private boolean read(
            KafkaConsumer<byte[], byte[]> from, List<TopicPartition> partitions, Consumer<Message> messages) {
        if (!from.assignment().equals(new HashSet<>(partitions))) {
            from.assign(partitions);
            partitions.stream()
                    .filter(positions::containsKey)
                    .forEach(partition -> from.seek(partition, positions.getOrDefault(partition, 0L)));
        }
        // Under read_committed, the end is before the first transaction that is still open.
        Map<TopicPartition, Long> ends = from.endOffsets(partitions, patience);
        boolean any = false;
        long deadline = System.nanoTime() + 6 * patience.toNanos();
        while (partitions.stream()
                .anyMatch(partition -> from.position(partition, patience) < ends.getOrDefault(partition, 0L))) {
            for (ConsumerRecord<byte[], byte[]> record : from.poll(Duration.ofMillis(100))) {
                TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                messages.accept(new Message(
                        record.topic(),
                        record.partition(),
                        record.offset(),
                        record.timestamp(),
                        record.key() == null ? null : new String(record.key(), UTF_8),
                        record.value()));
                positions.put(partition, record.offset() + 1);
                any = true;
                deadline = System.nanoTime() + 6 * patience.toNanos();
            }
            if (System.nanoTime() - deadline > 0) {
                throw new org.apache.kafka.common.errors.TimeoutException();
            }
        }
        return any;
    }

    private void closeConsumer() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            consumer = null;
        }
    }

    @Override
    public void close() {
        closeConsumer();
        if (admin != null) {
            admin.close(Duration.ZERO);
            admin = null;
        }
    }
}
