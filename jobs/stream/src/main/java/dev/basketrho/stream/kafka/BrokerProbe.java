package dev.basketrho.stream.kafka;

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
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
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
    record Answer(long askedAt, Map<TopicPartition, Long> beginnings, Map<TopicPartition, Long> ends) {}

    private final Admin admin;
    private final Set<TopicPartition> partitions = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable Answer> answer = new AtomicReference<>();
    private final Thread asker = new Thread(this::keepAsking, "basketrho broker probe");

    BrokerProbe(Properties client) {
        admin = Admin.create(client);
        asker.setDaemon(true);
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
                try {
                    List<TopicPartition> asked = List.copyOf(partitions);
                    answer.set(new Answer(
                            System.nanoTime(),
                            offsets(admin, asked, OffsetSpec.earliest()),
                            offsets(admin, asked, OffsetSpec.latest())));
                } catch (ExecutionException e) {
                    LOG.warn(
                            "No broker tells where {} end, so silence closes no window: {}",
                            partitions,
                            e.getMessage());
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    static Map<TopicPartition, Long> offsets(Admin admin, List<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        if (!partitions.isEmpty()) {
            admin.listOffsets(
                            partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                            new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(TIMEOUT_MILLIS))
                    .all()
                    .get()
                    .forEach((partition, found) -> offsets.put(partition, found.offset()));
        }
        return offsets;
    }

    @Override
    public void close() {
        asker.interrupt();
        admin.close(Duration.ZERO);
    }
}
