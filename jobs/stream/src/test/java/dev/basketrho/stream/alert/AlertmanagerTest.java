package dev.basketrho.stream.alert;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.basketrho.avro.Alert;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class AlertmanagerTest {
    private static final Alert ALERT =
            new Alert(Instant.EPOCH, "id", "formed", "a", null, null, null, "\"quoted\"", List.of());

    /** Returns the requests made and the alerts given up, when the server fails so many times. */
    private static List<Long> deliver(int failures) throws Exception {
        AtomicLong requests = new AtomicLong();
        AtomicLong undelivered = new AtomicLong();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/v2/alerts", exchange -> {
            exchange.sendResponseHeaders(requests.incrementAndGet() > failures ? 200 : 503, -1);
            exchange.close();
        });
        server.start();
        try (Alertmanager alertmanager = new Alertmanager(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"),
                Duration.ofMillis(1),
                undelivered::addAndGet)) {
            alertmanager.send(List.of(ALERT));
        } finally {
            server.stop(0);
        }
        return List.of(requests.get(), undelivered.get());
    }

    @Test
    void itRetriesAFewTimesAndThenGivesUp() throws Exception {
        assertThat(deliver(2)).containsExactly(3L, 0L);
        assertThat(deliver(100)).containsExactly(6L, 1L);
    }
}
