package dev.basketrho.bench;

import dev.basketrho.system.Http;
import dev.basketrho.system.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;

/** `stream` in a process of its own, whose metrics say when a window has passed through the whole job. */
final class MeteredRun implements AutoCloseable {
    static final String WINDOW_AGE = "last_window_age_seconds";

    private final int port = Program.freePort();
    private final Program program;
    private final Instant started;

    MeteredRun(String name, Object... arguments) throws IOException {
        Path folder = Workload.emptyFolder(name);
        started = Instant.now();
        program = Program.start(
                folder.resolve("log"),
                "./basketrho",
                "stream",
                "--out",
                folder.resolve("out"),
                "--metrics-port",
                port,
                List.of(arguments));
    }

    /** From the start of the process. */
    double secondsUntilClosed(Instant windowEnd) throws Exception {
        return Times.between(started, awaitClosed(windowEnd, this::windowAge, 1_000, program.log()));
    }

    private double windowAge() throws IOException, InterruptedException {
        if (!program.process().isAlive()) {
            throw new IOException("The run has ended. See " + program.log());
        }
        try {
            return Http.metric(port, WINDOW_AGE).max().orElse(Double.NaN);
        } catch (IOException notYetListening) {
            return Double.NaN;
        }
    }

    /**
     * Waits until a job has closed a window, and returns when that was seen.
     *
     * @param windowAge the seconds since the end of the job's last closed window; NaN if there is none
     */
    static Instant awaitClosed(Instant windowEnd, Callable<Double> windowAge, long pauseMillis, Path logs)
            throws Exception {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(20));
        // The five seconds allow for the time that the metric takes to arrive.
        while (!(windowAge.call() <= Times.between(windowEnd.minusSeconds(5), Instant.now()))) {
            if (Instant.now().isAfter(deadline)) {
                throw new TimeoutException("The window to " + windowEnd + " never closed. See " + logs);
            }
            Thread.sleep(pauseMillis);
        }
        return Instant.now();
    }

    @Override
    public void close() {
        program.close();
    }
}
