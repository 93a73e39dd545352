package dev.basketrho.lookup;

import static java.util.Objects.requireNonNull;

import dev.basketrho.stream.kafka.CommittedTopics;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.sink.Output;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The compacted topics under a prefix, as far as they are committed. */
final class TopicSource implements ListSource {
    private final CommittedTopics topics;
    private final Consumer<String> unreadable;
    private final Map<String, RecordDecoder<?>> decoders;
    private Collected collected = new Collected(true);
    private boolean hasNews = true;

    TopicSource(KafkaAddress prefix, KafkaClients clients, Consumer<String> unreadable) {
        this.unreadable = unreadable;
        String related = prefix.name() + "." + Output.RELATED.name();
        String fallbacks = prefix.name() + "." + Output.FALLBACKS.name();
        topics = new CommittedTopics(new KafkaAddress(prefix.brokers(), related), List.of(fallbacks), clients);
        decoders =
                Map.of(related, new RecordDecoder<>(Output.RELATED), fallbacks, new RecordDecoder<>(Output.FALLBACKS));
    }

    @Override
    public Optional<Snapshot> catchUp() throws IOException, InterruptedException {
        // Each task commits its own transaction.
        for (int round = 0; topics.readToEnd(this::startAgain, this::take) && round < MOST_SETTLING_ROUNDS; round++) {
            Thread.sleep(SETTLING.toMillis());
        }
        Optional<Snapshot> news = hasNews ? Optional.of(collected.snapshot(Directory.EMPTY)) : Optional.empty();
        hasNews = false;
        return news;
    }

    /** The old lists serve until the new topic has some. */
    private void startAgain() {
        collected = new Collected(true);
    }

    private void take(CommittedTopics.Message message) {
        try {
            collected.add(requireNonNull(decoders.get(message.topic())).ofMessage(message.value()));
            hasNews = true;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            unreadable.accept(message.place()
                    + ": this is no record of basketrho, and is left out. Let only the stream write to this topic.");
        }
    }

    @Override
    public Duration pause() {
        return Duration.ofMillis(500);
    }

    @Override
    public void close() {
        topics.close();
    }
}
