package dev.basketrho.lookup;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** A run's folder or topics. */
@Internal
public interface ListSource extends AutoCloseable {
    /** How long the rest of a checkpoint's commits are waited for, and how often. */
    Duration SETTLING = Duration.ofMillis(150);

    int MOST_SETTLING_ROUNDS = 10;

    /** {@code unreadable} is told of each file or message that is passed over. */
    static ListSource of(String from, KafkaClients clients, Consumer<String> unreadable) throws IOException {
        return KafkaAddress.isOne(from)
                ? new TopicSource(KafkaAddress.parse(from), clients, unreadable)
                : new FolderSource(Place.of(from), unreadable);
    }

    /** Reads to the present end. Empty if nothing has changed since the last call. After a failure it may be called again. */
    Optional<Snapshot> catchUp() throws IOException, InterruptedException;

    /** How long to wait between calls. */
    Duration pause();

    @Override
    void close();
}
