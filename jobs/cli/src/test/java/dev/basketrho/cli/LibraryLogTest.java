package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class LibraryLogTest {
    private final StringWriter shown = new StringWriter();
    private final LibraryLog log = new LibraryLog(new PrintWriter(shown), false);

    private void log(String logger, Level level, String message, int minute) {
        LogRecord record = new LogRecord(level, message);
        record.setLoggerName(logger);
        record.setInstant(Instant.EPOCH.plusSeconds(60L * minute));
        record.setThrown(new IOException("disk full"));
        log.publish(record);
    }

    @Test
    void anErrorIsShownOnOneLineAndNotAgainForAWhile() {
        log("org.apache.flink.runtime.Store", Level.SEVERE, "Cannot discard\ncheckpoint 1", 0);
        log("org.apache.flink.runtime.Store", Level.SEVERE, "Cannot discard\ncheckpoint 2", 9);
        log("org.apache.flink.runtime.Rpc", Level.SEVERE, "Trying to open gateway for unseen checkpoint: 5", 9);
        log("org.apache.flink.runtime.Web", Level.WARNING, "No log file", 9);
        log(
                "org.apache.flink.connector.kafka.source.Reader",
                Level.WARNING,
                "Offset commit on checkpoint is disabled.",
                9);
        log("org.apache.kafka.clients.NetworkClient", Level.WARNING, "Node 1 is down", 9);
        log("org.apache.flink.runtime.Store", Level.SEVERE, "Cannot discard\ncheckpoint 3", 11);

        assertThat(shown.toString().lines())
                .containsExactly(
                        "warning: Flink logs an error: Cannot discard checkpoint 1 (java.io.IOException: disk full)",
                        "warning: Kafka logs: Node 1 is down (java.io.IOException: disk full)",
                        "warning: Flink logs an error: Cannot discard checkpoint 3 (java.io.IOException: disk full)");
    }
}
