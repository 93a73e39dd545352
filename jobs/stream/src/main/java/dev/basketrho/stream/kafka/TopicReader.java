package dev.basketrho.stream.kafka;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.message.MessageContent;
import dev.basketrho.input.message.MessageReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.common.TopicPartition;

/** Decodes what Flink's Kafka reader fetches, and sends watermarks by the times of the sales, not of the messages. */
final class TopicReader implements SourceReader<MessageContent, KafkaPartitionSplit> {
    private static final long TICK_MILLIS = 100;

    /** A longer wait between answers was spent behind back pressure or an outage, and shows no silence. */
    private static final long LONGEST_SILENCE_AT_ONCE_MILLIS = 1_000;

    private final SourceReader<MessageReader.Message, KafkaPartitionSplit> fetcher;
    private final MessageReader decoder;
    private final PartitionTimes times;
    private final BrokerProbe probe;
    private final GroupOffsets groupOffsets;
    private final SourceReaderContext context;
    private final List<String> topics;
    private final TopicIds ids;
    private final Fetched fetched = new Fetched();
    private final Leads leads = new Leads();
    private final Set<String> paused = new HashSet<>();
    /** Positions in topics that this run leaves out. They are kept for a run that reads those again. */
    private final List<KafkaPartitionSplit> parked = new ArrayList<>();
    /** The topics' ids, as far as the brokers have confirmed them. Nothing is read until all are. */
    private final Map<String, String> confirmed = new HashMap<>();

    private long reported = Long.MIN_VALUE;
    private long lastTick = System.nanoTime();
    private long lastAnswer = lastTick;
    private int partitionsReported;
    private boolean awaitsAssignments;
    private boolean allAreAssigned;
    private boolean ended;

    TopicReader(
            SourceReader<MessageReader.Message, KafkaPartitionSplit> fetcher,
            MessageReader decoder,
            PartitionTimes times,
            BrokerProbe probe,
            GroupOffsets groupOffsets,
            SourceReaderContext context,
            List<String> topics,
            TopicIds ids) {
        this.context = context;
        this.topics = topics;
        this.ids = ids;
        this.fetcher = fetcher;
        this.decoder = decoder;
        this.times = times;
        this.probe = probe;
        this.groupOffsets = groupOffsets;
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
        InputStatus status = isConfirmed() ? fetcher.pollNext(fetched) : InputStatus.NOTHING_AVAILABLE;
        while (!fetched.messages.isEmpty()) {
            take(fetched.messages.remove(), output);
        }
        long now = System.nanoTime();
        if (TimeUnit.NANOSECONDS.toMillis(now - lastTick) >= TICK_MILLIS) {
            lastTick = now;
            tick(output, now);
        }
        return status;
    }

    private boolean isConfirmed() {
        return confirmed.size() == topics.size();
    }

    private void take(MessageReader.Message message, ReaderOutput<MessageContent> output) throws IOException {
        MessageContent content = decoder.read(message);
        long latestSale = content.latestSale();
        long passedOver = times.noteMessage(message.source(), message.position(), latestSale);
        if (passedOver < 0) {
            String topic = message.source().substring(0, message.source().lastIndexOf('-'));
            throw new SuppressRestartsException(TopicIds.replaced(
                    topic,
                    message.source() + " ends before offset " + (message.position() - passedOver),
                    confirmed.getOrDefault(topic, "")));
        }
        content.aside(Aside.OFFSETS_PASSED_OVER, passedOver);
        if (latestSale != Long.MIN_VALUE) {
            output.markActive();
        }
        output.collect(content);
        if (leads.add(message.source(), latestSale, content.lines()) && paused.add(message.source())) {
            fetcher.pauseOrResumeSplits(List.of(message.source()), List.of());
        }
    }

    private void confirm(Map<String, String> found) {
        try {
            ids.requireSame(found);
        } catch (BadInputException e) {
            throw new SuppressRestartsException(e);
        }
        confirmed.putAll(found);
    }

    private void align() {
        paused.forEach(times::notePaused);
        long reached = times.slowestSale();
        if (reached != reported || leads.mayNeedPause()) {
            reported = reached;
            context.sendSourceEventToCoordinator(new AligningEnumerator.Reached(reached, leads.mayNeedPause()));
        }
    }

    @Override
    public void handleSourceEvents(SourceEvent event) {
        if (event instanceof AligningEnumerator.Assigned all) {
            awaitsAssignments = false;
            allAreAssigned = times.areAll(all.partitions());
            return;
        }
        leads.noteSlowest(((AligningEnumerator.Slowest) event).sale());
        List<String> resumed = paused.stream()
                .filter(partition -> !leads.isTooFarAhead(partition))
                .toList();
        if (!resumed.isEmpty()) {
            resumed.forEach(paused::remove);
            fetcher.pauseOrResumeSplits(List.of(), resumed);
        }
    }

    private void tick(ReaderOutput<MessageContent> output, long now) {
        probe.takeAnswer().ifPresent(answer -> {
            long elapsed = Math.min(TimeUnit.NANOSECONDS.toMillis(now - lastAnswer), LONGEST_SILENCE_AT_ONCE_MILLIS);
            lastAnswer = now;
            confirm(answer.topicIds());
            times.noteAnswer(answer, isConfirmed() ? elapsed : 0).forEach(output::collect);
        });
        align();
        if (times.hasEnd() && !allAreAssigned) {
            reportPartitions();
        }
        if (!times.isSilent()) {
            output.markActive();
            output.emitWatermark(new Watermark(times.watermark()));
        } else if (!times.hasEnd()) {
            output.markIdle();
        } else if (allAreAssigned && !times.hasUnexplainedJump()) {
            ended = true;
            output.emitWatermark(Watermark.MAX_WATERMARK);
        }
    }

    /** A reader that has nothing left to read must not end its input while the enumerator may still give it a partition. */
    private void reportPartitions() {
        Set<TopicPartition> own = times.ownPartitions();
        boolean asks = times.isSilent() && !awaitsAssignments;
        if (asks || own.size() != partitionsReported) {
            partitionsReported = own.size();
            awaitsAssignments |= asks;
            context.sendSourceEventToCoordinator(new AligningEnumerator.Assigned(own, asks));
        }
    }

    /** Wakes at each tick, or at the next message. */
    @Override
    public CompletableFuture<Void> isAvailable() {
        CompletableFuture<Void> tick =
                new CompletableFuture<Void>().completeOnTimeout(null, TICK_MILLIS, TimeUnit.MILLISECONDS);
        if (ended) {
            return new CompletableFuture<>();
        }
        return isConfirmed() ? tick.acceptEither(fetcher.isAvailable(), nothing -> {}) : tick;
    }

    @Override
    public void addSplits(List<KafkaPartitionSplit> splits) {
        List<KafkaPartitionSplit> read = new ArrayList<>();
        splits.stream()
                .filter(split -> !(split instanceof StampedSerializer.Forgotten))
                .forEach(split -> (topics.contains(split.getTopic()) ? read : parked).add(split));
        for (KafkaPartitionSplit split : read) {
            times.add(split.getTopicPartition(), split.getStartingOffset());
            probe.watch(split.getTopicPartition());
        }
        if (!read.isEmpty()) {
            fetcher.addSplits(read);
        }
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        List<KafkaPartitionSplit> splits = new ArrayList<>();
        for (KafkaPartitionSplit split : fetcher.snapshotState(checkpointId)) {
            // Past deleted messages that are reported already, even if none has come after them.
            long position = times.position(split.getTopicPartition());
            splits.add(
                    position > split.getStartingOffset()
                            ? new KafkaPartitionSplit(split.getTopicPartition(), position)
                            : split);
        }
        groupOffsets.noteCheckpoint(checkpointId, splits);
        splits.addAll(parked);
        return splits;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        fetcher.notifyCheckpointComplete(checkpointId);
        groupOffsets.commit(checkpointId);
    }

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() throws Exception {
        try (probe) {
            fetcher.close();
            groupOffsets.awaitLastCommit();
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
