package dev.basketrho.bench;

import dev.basketrho.system.Http;
import dev.basketrho.system.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** `stream` in a process of its own, whose metrics say when a window has passed through the whole job. */
final class MeteredRun implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(20);

    private final int port = Program.freePort();
    private final Program program;
    private final Instant started;

    MeteredRun(String name, Object... arguments) throws IOException {
        Path folder = Workload.emptyFolder(name);
        started = Instant.now();
        program = Program.start(
                folder.resolve("log"),
                Stream.concat(
                                Stream.of(
                                        "./basketrho",
                                        "stream",
                                        "--out",
                                        folder.resolve("out"),
                                        "--metrics-port",
                                        port),
                                Arrays.stream(arguments))
                        .toArray());
    }

    /** From the start of the process. */
    double secondsUntilClosed(Instant windowEnd) throws Exception {
        while (!isClosed(windowEnd)) {
            if (!program.process().isAlive() || Instant.now().isAfter(started.plus(PATIENCE))) {
                throw new TimeoutException("The window to " + windowEnd + " never closed. See " + program.log());
            }
            Thread.sleep(1_000);
        }
        return (double) Duration.between(started, Instant.now()).toMillis() / 1000;
    }

    private boolean isClosed(Instant windowEnd) throws InterruptedException {
        try {
            double age = Http.metric(port, "last_window_age_seconds").max().orElse(Double.NaN);
            return age
                    <= (double) Duration.between(windowEnd.minusSeconds(5), Instant.now())
                            .toSeconds();
        } catch (IOException notYetListening) {
            return false;
        }
    }

    @Override
    public void close() {
        program.close();
    }
}
