package dev.basketrho.lookup;

import static java.util.Objects.requireNonNull;

import dev.basketrho.result.Result;
import dev.basketrho.result.folder.RecordReader;
import dev.basketrho.result.source.LatestLists;
import dev.basketrho.result.source.ResultSource;
import dev.basketrho.stream.kafka.CommittedTopics;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.kafka.KafkaClients;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Follows the compacted Kafka topics under a prefix, as far as their transactions are committed. */
final class TopicSource implements ResultSource {
    private final CommittedTopics topics;
    private final Consumer<String> unreadable;
    private final Map<String, RecordReader<?>> readers;
    private LatestLists lists = new LatestLists(true);
    private boolean hasNews = true;

    TopicSource(KafkaAddress prefix, KafkaClients clients, Consumer<String> unreadable) {
        this.unreadable = unreadable;
        String related = prefix.name() + "." + RecordReader.RELATED.name();
        String fallbacks = prefix.name() + "." + RecordReader.FALLBACKS.name();
        topics = new CommittedTopics(new KafkaAddress(prefix.brokers(), related), List.of(fallbacks), clients);
        readers = Map.of(related, RecordReader.RELATED, fallbacks, RecordReader.FALLBACKS);
    }

    @Override
    public Optional<Result> catchUp() throws IOException, InterruptedException {
        // Each task commits its own transaction.
        for (int round = 0; topics.readToEnd(this::startAgain, this::take) && round < MOST_COMMIT_WAITS; round++) {
            Thread.sleep(COMMIT_WAIT.toMillis());
        }
        Optional<Result> news = hasNews ? Optional.of(lists.toResult(Map.of())) : Optional.empty();
        hasNews = false;
        return news;
    }

    /** A topic was replaced. The old lists stay in use until the new topic has some. */
    private void startAgain() {
        lists = new LatestLists(true);
    }

    private void take(CommittedTopics.Message message) {
        try {
            lists.add(requireNonNull(readers.get(message.topic())).readMessage(message.value()));
            hasNews = true;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            unreadable.accept(message.place()
                    + ": this is no record of basketrho, and is left out. Let only the stream write to this topic.");
        }
    }

    @Override
    public Duration pollInterval() {
        return Duration.ofMillis(500);
    }

    @Override
    public void close() {
        topics.close();
    }
}
