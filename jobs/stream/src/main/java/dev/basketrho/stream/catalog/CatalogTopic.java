package dev.basketrho.stream.catalog;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.message.CatalogMessages;
import dev.basketrho.stream.kafka.CommittedTopics;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A catalog in a compacted Kafka topic, with a key for each product. A version is the topic up to its committed end. */
final class CatalogTopic implements CatalogReader {
    private final CatalogSource source;
    private final CommittedTopics topic;
    private final CatalogMessages messages = new CatalogMessages();
    private boolean hasNews = true;

    CatalogTopic(CatalogSource source) {
        this.source = source;
        topic = new CommittedTopics(KafkaAddress.parse(source.address()), List.of(), source.clients());
    }

    @Override
    public boolean hasNewVersion() throws IOException, InterruptedException {
        boolean hadNews = hasNews;
        // After a failure, the next reading shows that the fault is over.
        hasNews = true;
        boolean hasMore = topic.readToEnd(
                messages::clear, message -> messages.add(message.key(), message.value(), message.place()));
        hasNews = hadNews || hasMore;
        return hasNews;
    }

    @Override
    public Catalog read(Consumer<String> warnings) throws IOException, InterruptedException {
        try {
            hasNewVersion();
        } catch (IOException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        hasNews = false;
        try (LocalCopies copies = new LocalCopies()) {
            Path file = Files.createDirectories(copies.scratch()).resolve("catalog.jsonl");
            try (OutputStream out = Place.of(file).write()) {
                messages.writeTo(out);
            }
            if (Files.size(file) == 0) {
                throw new BadInputException(messages.fault()
                        .orElse(source.address() + ": the topic has no products. Send a message for each product."));
            }
            return Catalog.read(
                    file, source.address(), FileOptions.DETECT, source.layoutOptions(), copies.scratch(), warnings);
        }
    }

    @Override
    public Optional<String> partialFault() {
        return messages.fault();
    }

    @Override
    public Duration pollInterval() {
        return Duration.ofSeconds(2);
    }

    @Override
    public void close() {
        topic.close();
    }
}
