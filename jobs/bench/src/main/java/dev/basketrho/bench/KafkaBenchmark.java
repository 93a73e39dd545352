package dev.basketrho.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.ByteSource;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The live job on a cluster, from the savepoint of 2M baskets: first through a backlog, then in real time. */
final class KafkaBenchmark {
    /** No divisor of the checkpoint interval, so that windows meet it in every phase. */
    private static final Duration WINDOW = Duration.ofSeconds(36);

    private static final int BACKLOG_WINDOWS = 4;
    private static final int BACKLOG_BASKETS = 100_000;
    private static final int LIVE_WINDOWS = 5;

    private KafkaBenchmark() {}

    static void run(String backend, Scoreboard board) throws Exception {
        Path savepoint = Workload.TWO_MILLION.savepoint();
        List<List<String>> baskets =
                LiveRig.baskets(Workload.TWO_MILLION.receipts(), BACKLOG_BASKETS * BACKLOG_WINDOWS);
        try (LiveRig rig = new LiveRig("kafka-" + backend, "state.backend.type: " + backend + "\n")) {
            Instant start = windowStart(Instant.now().minus(Duration.ofHours(1)));
            Instant backlog = start.plus(WINDOW);
            rig.send(baskets.subList(0, 10), start, WINDOW);
            Instant submitted = Instant.now();
            rig.submit("--from-savepoint", savepoint, "--window=" + WINDOW.toSeconds() + "s", "--idle-timeout=5s");
            board.add(
                    backend + ": from submitting to the first window",
                    Scoreboard.seconds(Times.between(submitted, rig.awaitClosed(backlog))));

            Instant sending = Instant.now();
            Duration period = WINDOW.multipliedBy(BACKLOG_WINDOWS);
            rig.send(baskets, backlog, period);
            // One more basket, so that the backlog's last window does not wait for the idle timeout.
            rig.send(baskets.subList(0, 2), backlog.plus(period).plus(WINDOW), Duration.ZERO);
            board.add(
                    backend + ": baskets a second",
                    Scoreboard.figure(baskets.size() / Times.between(sending, rig.awaitClosed(backlog.plus(period)))));

            DoubleSummaryStatistics delays = delays(rig, baskets);
            board.add(
                    backend + ": from a window's end to its committed lists",
                    Scoreboard.seconds(delays.getAverage()) + " (" + Scoreboard.figure(delays.getMin()) + " to "
                            + Scoreboard.figure(delays.getMax()) + ")");
            JsonNode last = rig.checkpoints().at("/latest/completed");
            board.add(
                    backend + ": a checkpoint",
                    Scoreboard.bytes(last.path("checkpointed_size").asDouble()) + " written of "
                            + Scoreboard.bytes(last.path("state_size").asDouble()) + ", in "
                            + Scoreboard.seconds(
                                    last.path("end_to_end_duration").asDouble() / 1000));
            board.add(backend + ": each TaskManager's tiles", sizes(rig.metric("tiles_bytes")));
            board.add(backend + ": each TaskManager's rows of counts", sizes(rig.metric("tiles_row_bytes")));
            board.add(backend + ": each TaskManager's live heap", sizes(rig.liveHeaps()));
        }
    }

    /** Each window gets an hour's baskets, a second's share at a time. */
    private static DoubleSummaryStatistics delays(LiveRig rig, List<List<String>> baskets) throws Exception {
        Instant first = windowStart(Instant.now()).plus(WINDOW);

        int perSecond = (int) (Workload.BASKETS_AN_HOUR / WINDOW.toSeconds());
        Map<Instant, Double> delays = new HashMap<>();
        try (Consumer<byte[], byte[]> lists = rig.followLists()) {
            Instant next = Instant.now();
            Instant lastArrival = next;
            for (int sent = 0; delays.size() < LIVE_WINDOWS || Times.between(lastArrival, Instant.now()) < 3; ) {
                if (Instant.now().isAfter(next)) {
                    rig.send(baskets.subList(sent, sent + perSecond), next, Duration.ZERO);
                    sent += perSecond;
                    next = next.plusSeconds(1);
                }
                for (ConsumerRecord<byte[], byte[]> record : lists.poll(Duration.ofMillis(200))) {
                    // The window's end is the record's first field.
                    Instant end = Instant.ofEpochMilli(new ByteSource(record.value(), 0).readLong());
                    if (!end.isBefore(first)) {
                        lastArrival = Instant.now();
                        delays.put(end, Times.between(end, lastArrival));
                    }
                }
            }
        }
        return delays.values().stream().mapToDouble(delay -> delay).summaryStatistics();
    }

    private static Instant windowStart(Instant time) {
        return Instant.ofEpochSecond(time.getEpochSecond() - time.getEpochSecond() % WINDOW.toSeconds());
    }

    private static String sizes(List<Double> bytes) {
        return bytes.stream().map(Scoreboard::bytes).collect(Collectors.joining(" and "));
    }
}
