package dev.basketrho.stream.alert;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.avro.Alert;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts alerts from a thread of its own, so that an Alertmanager that is down or slow never holds up the job. An alert is
 * held until a checkpoint has it, and is {@linkplain #undelivered undelivered} until Alertmanager has answered for it.
 */
final class Alertmanager implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Alertmanager.class);

    /** After so many failures in a row the alerts are counted as undelivered, and the pauses grow no longer. */
    private static final int ATTEMPTS = 6;

    private static final int MOST_WAITING = 10_000;
    private static final int MOST_IN_REQUEST = 100;
    private static final int BAD_REQUEST = 400;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** A change is an event, and Alertmanager knows only states, so it is given as one that lasts this long. */
    private static final Duration LIFETIME = Duration.ofDays(1);

    private static final class Entry {
        final Alert alert;
        long checkpoint = Long.MAX_VALUE;
        boolean isReleased;
        boolean isCounted;

        Entry(Alert alert) {
            this.alert = alert;
        }
    }

    private final URI endpoint;
    private final Duration firstPause;
    private final LongConsumer failed;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final ExecutorService sender =
            Executors.newSingleThreadExecutor(new ExecutorThreadFactory("basketrho-alertmanager"));

    /** The oldest first. Guarded by this. */
    private final Deque<Entry> entries = new ArrayDeque<>();

    /**
     * @param firstPause before the second attempt; it doubles for each further one
     * @param failed is told once of each alert that is long overdue, or is given up
     */
    Alertmanager(URI url, Duration firstPause, LongConsumer failed) {
        endpoint = URI.create(url.toString().replaceAll("/+$|/api/v2/alerts/*$", "") + "/api/v2/alerts");
        this.firstPause = firstPause;
        this.failed = failed;
        sender.execute(this::deliverUntilClosed);
    }

    synchronized void add(Alert alert) {
        entries.add(new Entry(alert));
        if (entries.size() > MOST_WAITING) {
            report(List.of(entries.remove()), "too many are waiting, so the oldest is given up");
        }
    }

    synchronized List<Alert> undelivered() {
        return entries.stream().map(entry -> entry.alert).toList();
    }

    synchronized void noteCheckpoint(long id) {
        entries.forEach(entry -> entry.checkpoint = Math.min(entry.checkpoint, id));
    }

    synchronized void releaseThrough(long checkpointId) {
        entries.forEach(entry -> entry.isReleased |= entry.checkpoint <= checkpointId);
        notifyAll();
    }

    void releaseAll() {
        releaseThrough(Long.MAX_VALUE);
    }

    /** For a few seconds at most. */
    synchronized void awaitDelivery() throws InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (!released().isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    private synchronized List<Entry> released() {
        return entries.stream().takeWhile(entry -> entry.isReleased).toList();
    }

    private synchronized List<Entry> next() throws InterruptedException {
        while (released().isEmpty()) {
            wait();
        }
        return released().stream().limit(MOST_IN_REQUEST).toList();
    }

    private synchronized void remove(List<Entry> done) {
        entries.removeAll(done);
        notifyAll();
    }

    private void deliverUntilClosed() {
        try {
            for (int failures = 0; ; ) {
                List<Entry> batch = next();
                Optional<String> fault = post(batch);
                if (fault.isEmpty()) {
                    remove(batch);
                    failures = 0;
                    continue;
                }
                failures = Math.min(ATTEMPTS, failures + 1);
                if (failures == ATTEMPTS) {
                    report(released(), fault.get() + ". They are kept, and tried again");
                }
                Thread.sleep(firstPause.toMillis() << (failures - 1));
            }
        } catch (InterruptedException closed) {
            // The checkpoint has whatever is left.
        }
    }

    /** Returns the fault, if another attempt could mend it. */
    private Optional<String> post(List<Entry> batch) throws InterruptedException {
        try {
            int status = client.send(
                            request(batch.stream().map(entry -> entry.alert).toList()),
                            HttpResponse.BodyHandlers.discarding())
                    .statusCode();
            if (status == BAD_REQUEST) {
                report(batch, "it refuses them as invalid, so they are given up");
            }
            return status / 100 == 2 || status == BAD_REQUEST ? Optional.empty() : Optional.of("it answered " + status);
        } catch (IOException e) {
            return Optional.of(e.toString());
        }
    }

    private HttpRequest request(List<Alert> alerts) throws IOException {
        List<Map<String, Object>> body = alerts.stream()
                .map(alert -> Map.<String, Object>of(
                        "labels",
                        Map.of(
                                "alertname",
                                "BasketrhoRelationChanged",
                                "audience",
                                "category-managers",
                                "severity",
                                "info",
                                "kind",
                                alert.getKind(),
                                "alert_id",
                                alert.getAlertId()),
                        "annotations",
                        Map.of(
                                "summary",
                                alert.getMessage(),
                                "product_id",
                                alert.getProductId(),
                                "related_id",
                                Objects.toString(alert.getRelatedId(), ""),
                                "window_end",
                                alert.getWindowEnd().toString()),
                        "startsAt",
                        Instant.now().toString(),
                        "endsAt",
                        Instant.now().plus(LIFETIME).toString()))
                .toList();
        return HttpRequest.newBuilder(endpoint)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(new ObjectMapper().writeValueAsBytes(body)))
                .build();
    }

    private synchronized void report(List<Entry> overdue, String why) {
        long news = overdue.stream().filter(entry -> !entry.isCounted).count();
        overdue.forEach(entry -> entry.isCounted = true);
        if (news > 0) {
            failed.accept(news);
            LOG.warn("{} alerts have not reached {}: {}. The alerts output has them.", news, endpoint, why);
        }
    }

    /** Gives what is under way a moment, since a stopped run's last alerts are committed just as it ends. */
    @Override
    public void close() throws InterruptedException {
        try {
            awaitDelivery();
        } finally {
            sender.shutdownNow();
        }
    }
}
