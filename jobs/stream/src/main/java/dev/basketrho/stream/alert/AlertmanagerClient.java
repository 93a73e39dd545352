package dev.basketrho.stream.alert;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
 * held until a checkpoint has it, and is {@linkplain #undelivered undelivered} until Alertmanager has answered.
 */
final class AlertmanagerClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertmanagerClient.class);

    /** After so many failures in a row the alerts are counted as undelivered, and the pauses grow no longer. */
    private static final int ATTEMPTS = 6;

    private static final int MAX_WAITING = 10_000;
    private static final int MAX_IN_REQUEST = 100;
    private static final int BAD_REQUEST = 400;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** Alertmanager has states and no events, so each alert is posted as a state that lasts this long. */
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
    private final Map<String, String> commonLabels;
    private final Duration firstPause;
    private final LongConsumer onUndelivered;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final ExecutorService sender =
            Executors.newSingleThreadExecutor(new ExecutorThreadFactory("basketrho-alertmanager"));

    /** The undelivered alerts, the oldest first. They are guarded by the lock on this object. */
    private final Deque<Entry> entries = new ArrayDeque<>();

    /**
     * @param commonLabels the labels that every alert gets besides its own
     * @param firstPause the pause before the second attempt. It doubles for each further one
     * @param onUndelivered receives counts of the alerts that are long overdue or given up, each alert once
     */
    AlertmanagerClient(URI url, Map<String, String> commonLabels, Duration firstPause, LongConsumer onUndelivered) {
        endpoint = URI.create(url.toString().replaceAll("/+$|/api/v2/alerts/*$", "") + "/api/v2/alerts");
        this.commonLabels = commonLabels;
        this.firstPause = firstPause;
        this.onUndelivered = onUndelivered;
        sender.execute(this::deliverUntilClosed);
    }

    synchronized void add(Alert alert) {
        entries.add(new Entry(alert));
        if (entries.size() > MAX_WAITING) {
            report(List.of(entries.remove()), "too many alerts are waiting, so the oldest will not be sent");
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

    /** Waits until the released alerts are delivered, for a few seconds at most. */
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
        return released().stream().limit(MAX_IN_REQUEST).toList();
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
                    report(released(), fault.get() + ". The job keeps them, and tries again");
                }
                Thread.sleep(firstPause.toMillis() << (failures - 1));
            }
        } catch (InterruptedException closed) {
            // The checkpoint has whatever is left.
        }
    }

    /** Posts a batch. Returns the reason for a failure if another attempt could succeed. */
    private Optional<String> post(List<Entry> batch) throws InterruptedException {
        try {
            int status = client.send(
                            request(batch.stream().map(entry -> entry.alert).toList()),
                            HttpResponse.BodyHandlers.discarding())
                    .statusCode();
            if (status == BAD_REQUEST) {
                report(batch, "Alertmanager refuses them as invalid, so they will not be sent again");
            }
            return status / 100 == 2 || status == BAD_REQUEST
                    ? Optional.empty()
                    : Optional.of("Alertmanager answered with HTTP status " + status);
        } catch (IOException e) {
            return Optional.of(e.toString());
        }
    }

    private HttpRequest request(List<Alert> alerts) {
        ArrayNode body = JsonNodeFactory.instance.arrayNode();
        for (Alert alert : alerts) {
            ObjectNode posted = body.addObject()
                    .put("startsAt", Instant.now().toString())
                    .put("endsAt", Instant.now().plus(LIFETIME).toString());
            ObjectNode labels = posted.putObject("labels")
                    .put("alertname", "BasketrhoRelationChanged")
                    .put("audience", "category-managers")
                    .put("severity", "info")
                    .put("kind", alert.getKind())
                    .put("alert_id", alert.getAlertId());
            commonLabels.forEach(labels::put);
            posted.putObject("annotations")
                    .put("summary", alert.getMessage())
                    .put("product_id", alert.getProductId())
                    .put("related_id", Objects.toString(alert.getRelatedId(), ""))
                    .put("window_end", alert.getWindowEnd().toString());
        }
        return HttpRequest.newBuilder(endpoint)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build();
    }

    private synchronized void report(List<Entry> overdue, String why) {
        long uncounted = overdue.stream().filter(entry -> !entry.isCounted).count();
        overdue.forEach(entry -> entry.isCounted = true);
        if (uncounted > 0) {
            onUndelivered.accept(uncounted);
            LOG.warn(
                    "{} alerts have not reached {}: {}. They are still written to the `alerts` output.",
                    uncounted,
                    endpoint,
                    why);
        }
    }

    /** Waits briefly for delivery first, because a stopped run's last alerts are released just as it ends. */
    @Override
    public void close() throws InterruptedException {
        try {
            awaitDelivery();
        } finally {
            sender.shutdownNow();
        }
    }
}
