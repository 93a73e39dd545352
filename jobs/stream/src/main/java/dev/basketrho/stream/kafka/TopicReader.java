package dev.basketrho.stream.kafka;

import dev.basketrho.input.message.MessageContent;
import dev.basketrho.input.message.MessageReader;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;

/** Decodes what Flink's Kafka reader fetches, and sends watermarks by the times of the sales, not of the messages. */
final class TopicReader implements SourceReader<MessageContent, KafkaPartitionSplit> {
    private static final long TICK_MILLIS = 100;

    /** A longer wait between answers was spent behind back pressure or an outage, and shows no silence. */
    private static final long LONGEST_SILENCE_AT_ONCE_MILLIS = 1_000;

    private final SourceReader<MessageReader.Message, KafkaPartitionSplit> fetcher;
    private final MessageReader decoder;
    private final PartitionTimes times;
    private final BrokerProbe probe;
    private final Fetched fetched = new Fetched();
    private long lastTick = System.nanoTime();
    private long lastAnswer = lastTick;
    private boolean ended;

    TopicReader(
            SourceReader<MessageReader.Message, KafkaPartitionSplit> fetcher,
            MessageReader decoder,
            PartitionTimes times,
            BrokerProbe probe) {
        this.fetcher = fetcher;
        this.decoder = decoder;
        this.times = times;
        this.probe = probe;
    }

    @Override
    public void start() {
        fetcher.start();
        probe.start();
    }

    @Override
    public InputStatus pollNext(ReaderOutput<MessageContent> output) throws Exception {
        if (ended) {
            return InputStatus.NOTHING_AVAILABLE;
        }
        InputStatus status = fetcher.pollNext(fetched);
        while (!fetched.messages.isEmpty()) {
            MessageReader.Message message = fetched.messages.remove();
            MessageContent content = decoder.read(message);
            long latestSale = content.latestSale();
            times.noteMessage(message.source(), message.position(), latestSale);
            if (latestSale != Long.MIN_VALUE) {
                output.markActive();
            }
            output.collect(content);
        }
        long now = System.nanoTime();
        if (TimeUnit.NANOSECONDS.toMillis(now - lastTick) >= TICK_MILLIS) {
            lastTick = now;
            tick(output, now);
        }
        return status;
    }

    private void tick(ReaderOutput<MessageContent> output, long now) {
        probe.takeAnswer().ifPresent(answer -> {
            long elapsed = Math.min(TimeUnit.NANOSECONDS.toMillis(now - lastAnswer), LONGEST_SILENCE_AT_ONCE_MILLIS);
            lastAnswer = now;
            times.noteAnswer(answer, elapsed).forEach(lost -> output.collect(MessageContent.rejecting(lost)));
        });
        if (!times.isSilent()) {
            output.markActive();
            output.emitWatermark(new Watermark(times.watermark()));
        } else if (!times.hasEnd()) {
            output.markIdle();
        } else if (!times.hasUnexplainedJump()) {
            ended = true;
            output.emitWatermark(Watermark.MAX_WATERMARK);
        }
    }

    /** Wakes at each tick, or at the next message. */
    @Override
    public CompletableFuture<Void> isAvailable() {
        CompletableFuture<Void> tick =
                new CompletableFuture<Void>().completeOnTimeout(null, TICK_MILLIS, TimeUnit.MILLISECONDS);
        return ended ? new CompletableFuture<>() : tick.acceptEither(fetcher.isAvailable(), nothing -> {});
    }

    @Override
    public void addSplits(List<KafkaPartitionSplit> splits) {
        for (KafkaPartitionSplit split : splits) {
            times.add(split.getTopicPartition(), split.getStartingOffset());
            probe.watch(split.getTopicPartition());
        }
        fetcher.addSplits(splits);
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        return fetcher.snapshotState(checkpointId);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        fetcher.notifyCheckpointComplete(checkpointId);
    }

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() throws Exception {
        try (probe) {
            fetcher.close();
        }
    }

    /** Catches the messages of one poll. The fetcher has no watermarks of its own. */
    private static final class Fetched implements ReaderOutput<MessageReader.Message> {
        final Queue<MessageReader.Message> messages = new ArrayDeque<>();

        @Override
        public void collect(MessageReader.Message message) {
            messages.add(message);
        }

        @Override
        public void collect(MessageReader.Message message, long timestamp) {
            messages.add(message);
        }

        @Override
        public SourceOutput<MessageReader.Message> createOutputForSplit(String splitId) {
            return this;
        }

        @Override
        public void releaseOutputForSplit(String splitId) {}

        @Override
        public void emitWatermark(Watermark watermark) {}

        @Override
        public void markIdle() {}

        @Override
        public void markActive() {}
    }
}
