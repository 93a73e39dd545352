package dev.basketrho.cli;

import dev.basketrho.run.console.Failures;
import dev.basketrho.run.console.Terminal;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;

/**
 * Shows what Flink and the Kafka client only log: every error, and the warnings of Kafka and of the job itself. Each is
 * one line, and is not repeated for ten minutes. With --verbose, all warnings come, with their stack traces.
 */
final class LibraryLog extends Handler {
    private static final Duration QUIET = Duration.ofMinutes(10);
    private static final int MOST_REMEMBERED = 1_000;
    private static final int LONGEST = 500;

    /**
     * The run reports failed commits itself, once it knows whether anything was lost. It also reports the pairs that have no rho, and
     * that rho is no longer updated in every window.
     */
    private static final Pattern TOLD_OTHERWISE =
            Pattern.compile(".*\\.(KafkaCommitter|LossReporter|PairRequests|SearchSchedule)");

    /**
     * Messages that sound like faults and are none. Flink's Kafka reader logs the first at every start, although the job commits the
     * offsets in its own way. Flink logs the second when a stop aborts a checkpoint that a source has not begun.
     */
    private static final Pattern MISLEADING =
            Pattern.compile("Offset commit on checkpoint is disabled|Trying to open gateway for unseen checkpoint");

    private final PrintWriter err;
    private final boolean verbose;
    private final Map<String, Instant> lastShown = new HashMap<>();

    LibraryLog(PrintWriter err, boolean verbose) {
        this.err = err;
        this.verbose = verbose;
    }

    void install() {
        LogManager.getLogManager().reset();
        java.util.logging.Logger root = java.util.logging.Logger.getLogger("");
        root.setLevel(Level.WARNING);
        root.addHandler(this);
    }

    @Override
    public synchronized void publish(LogRecord record) {
        String logger = String.valueOf(record.getLoggerName());
        boolean isError = record.getLevel().intValue() >= Level.SEVERE.intValue();
        boolean isKafkas =
                logger.startsWith("org.apache.kafka") || logger.startsWith("org.apache.flink.connector.kafka.source");
        boolean isOwn = logger.startsWith("dev.basketrho");
        if (!verbose
                && (!(isError || isKafkas || isOwn)
                        || TOLD_OTHERWISE.matcher(logger).matches()
                        || MISLEADING
                                .matcher(record.getMessage() + " " + record.getThrown())
                                .find()
                        || isRepeat(record))) {
            return;
        }
        Throwable thrown = record.getThrown();
        String text =
                record.getMessage() + (thrown == null || verbose ? "" : " (" + Failures.describe(thrown, true) + ")");
        String from = isOwn ? "" : (isKafkas ? "Kafka" : "Flink") + (isError ? " logs an error: " : " logs: ");
        err.println("warning: " + from
                + Terminal.printable(verbose || text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "..."));
        if (verbose && thrown != null) {
            thrown.printStackTrace(err);
        }
    }

    /** Messages that differ only in their numbers, or in the client that they name, are one. */
    private boolean isRepeat(LogRecord record) {
        String kind = String.valueOf(record.getMessage()).replaceAll("^\\[.*?] |\\d+", "");
        Instant last = lastShown.get(kind);
        if (last != null && record.getInstant().isBefore(last.plus(QUIET))) {
            return true;
        }
        if (lastShown.size() == MOST_REMEMBERED) {
            lastShown.clear();
        }
        lastShown.put(kind, record.getInstant());
        return false;
    }

    @Override
    public void flush() {
        err.flush();
    }

    @Override
    public void close() {}
}
