package dev.basketrho.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps asking where partitions begin and end, which tells a silent partition from a backlog or a broker that is down. */
final class BrokerProbe implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerProbe.class);
    private static final int TIMEOUT_MILLIS = 5_000;
    private static final long PAUSE_MILLIS = 500;

    /** What the brokers said, and the {@link System#nanoTime} at which they were asked. */
    record Answer(
            long askedAt,
            Map<String, String> topicIds,
            Map<TopicPartition, Long> beginnings,
            Map<TopicPartition, Long> ends) {}

    private final Admin admin;
    private final List<String> topics;
    private final Set<TopicPartition> partitions = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable Answer> answer = new AtomicReference<>();
    private final Thread asker = new Thread(this::keepAsking, "basketrho broker probe");

    BrokerProbe(Properties client, List<String> topics) {
        this.topics = topics;
        admin = Admin.create(client);
        asker.setDaemon(true);
    }

    /** The reader's other requests share this client, which closes with the probe. */
    Admin admin() {
        return admin;
    }

    void start() {
        asker.start();
    }

    void watch(TopicPartition partition) {
        partitions.add(partition);
    }

    /** Gives each answer once. */
    Optional<Answer> takeAnswer() {
        return Optional.ofNullable(answer.getAndSet(null));
    }

    private void keepAsking() {
        try {
            while (true) {
                ask();
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** Each topic and partition answers for itself, so that one that is out of reach holds up no other. */
    private void ask() throws InterruptedException {
        long askedAt = System.nanoTime();
        List<TopicPartition> asked = List.copyOf(partitions);
        Map<TopicPartition, Long> beginnings = known(list(admin, asked, OffsetSpec.earliest()));
        Map<TopicPartition, Long> ends = known(list(admin, asked, OffsetSpec.latest()));
        Map<String, String> ids = new HashMap<>();
        known(admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .topicNameValues())
                .forEach((name, topic) -> ids.put(name, topic.topicId().toString()));
        if (!ids.isEmpty()) {
            answer.set(new Answer(askedAt, ids, beginnings, ends));
        }
    }

    private static <K, V> Map<K, V> known(Map<K, KafkaFuture<V>> answers) throws InterruptedException {
        Map<K, V> known = new HashMap<>();
        for (Map.Entry<K, KafkaFuture<V>> answer : answers.entrySet()) {
            try {
                known.put(answer.getKey(), answer.getValue().get());
            } catch (ExecutionException e) {
                LOG.warn(
                        "No broker answers a request about {}. Until one does, the job cannot tell whether it is idle,"
                                + " and does not close windows for lack of new receipts. Check the brokers. The cause: {}",
                        answer.getKey(),
                        e.getMessage());
            }
        }
        return known;
    }

    private static Map<TopicPartition, KafkaFuture<Long>> list(
            Admin admin, List<TopicPartition> partitions, OffsetSpec which) {
        if (partitions.isEmpty()) {
            return Map.of();
        }
        ListOffsetsResult result = admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(TIMEOUT_MILLIS));
        return partitions.stream()
                .collect(Collectors.toMap(
                        partition -> partition,
                        partition -> result.partitionResult(partition)
                                .thenApply(ListOffsetsResult.ListOffsetsResultInfo::offset)));
    }

    /** The offset at which each of a topic's partitions ends now. */
    static Map<TopicPartition, Long> ends(Admin admin, TopicDescription topic)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> ends = new HashMap<>();
        for (var answer : list(admin, partitionsOf(topic), OffsetSpec.latest()).entrySet()) {
            ends.put(answer.getKey(), answer.getValue().get());
        }
        return ends;
    }

    static TopicDescription describe(Admin admin, String topic) throws ExecutionException, InterruptedException {
        return requireNonNull(
                admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic));
    }

    static List<TopicPartition> partitionsOf(TopicDescription topic) {
        return topic.partitions().stream()
                .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                .toList();
    }

    @Override
    public void close() {
        asker.interrupt();
        admin.close(Duration.ZERO);
    }
}
