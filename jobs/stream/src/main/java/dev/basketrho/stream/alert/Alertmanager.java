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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts alerts from a thread of its own, so that an Alertmanager that is down or slow never holds up the job. */
final class Alertmanager implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Alertmanager.class);
    private static final int ATTEMPTS = 6;
    private static final int MOST_WAITING = 100;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** A change is an event, and Alertmanager knows only states, so it is given as one that lasts this long. */
    private static final Duration LIFETIME = Duration.ofDays(1);

    private final URI endpoint;
    private final Duration firstPause;
    private final LongConsumer undelivered;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final ExecutorService sender = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            new ExecutorThreadFactory("basketrho-alertmanager"));

    /** @param firstPause before the second attempt; it doubles for each further one */
    Alertmanager(URI url, Duration firstPause, LongConsumer undelivered) {
        endpoint = URI.create(url.toString().replaceAll("/+$|/api/v2/alerts/*$", "") + "/api/v2/alerts");
        this.firstPause = firstPause;
        this.undelivered = undelivered;
    }

    void send(List<Alert> alerts) {
        try {
            sender.execute(() -> deliver(alerts));
        } catch (RejectedExecutionException full) {
            giveUp(alerts, "too many are waiting");
        }
    }

    private void deliver(List<Alert> alerts) {
        String fault = "";
        try {
            for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
                Thread.sleep(attempt == 0 ? 0 : firstPause.toMillis() << (attempt - 1));
                try {
                    int status = client.send(request(alerts), HttpResponse.BodyHandlers.discarding())
                            .statusCode();
                    if (status / 100 == 2) {
                        return;
                    }
                    fault = "it answered " + status;
                } catch (IOException e) {
                    fault = e.toString();
                }
            }
        } catch (InterruptedException closed) {
            fault = "the job is stopping";
        }
        giveUp(alerts, fault);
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

    private void giveUp(List<Alert> alerts, String why) {
        undelivered.accept(alerts.size());
        LOG.warn("{} alerts did not reach {}: {}. The alerts output has them.", alerts.size(), endpoint, why);
    }

    /** Gives what is under way a moment, since a run's last alerts are committed just as it ends. */
    @Override
    public void close() throws InterruptedException {
        sender.shutdown();
        try {
            sender.awaitTermination(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            sender.shutdownNow();
        }
    }
}
