package dev.basketrho.lookup;

import dev.basketrho.core.Internal;
import dev.basketrho.result.source.FolderSource;
import dev.basketrho.result.source.ResultSource;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;

/** Opens any address that has lists: a local folder, a folder on a remote store, or the topics under a Kafka prefix. */
@Internal
public final class SourceOpener implements ResultSource.Opener {
    private final KafkaClients clients;

    /** Java's service loader calls this for {@code Recommender.read}. */
    public SourceOpener() {
        this(new KafkaClients(Map.of()));
    }

    public SourceOpener(KafkaClients clients) {
        this.clients = clients;
    }

    @Override
    public ResultSource open(String address, Consumer<String> unreadable) throws IOException {
        return KafkaAddress.isOne(address)
                ? new TopicSource(KafkaAddress.parse(address), clients, unreadable)
                : new FolderSource(Place.of(address), unreadable);
    }
}
