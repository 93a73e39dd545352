package dev.basketrho.run.console;

import dev.basketrho.core.Internal;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/**
 * Shows a status while work goes on: in place on a terminal, and as an occasional line in a log.
 *
 * @param logMillis the time between two lines in a log
 */
@Internal
public record ProgressLine(PrintWriter err, boolean inPlace, long logMillis, Supplier<String> status) {
    private static final String ERASE = "\r\u001B[K";

    public <T> T during(Callable<T> work) throws Exception {
        Thread ticker = new Thread(this::tick, "progress");
        ticker.setDaemon(true);
        ticker.start();
        try {
            return work.call();
        } finally {
            ticker.interrupt();
            ticker.join();
        }
    }

    private void tick() {
        long started = System.nanoTime();
        try {
            while (true) {
                Thread.sleep(inPlace ? 500 : logMillis);
                String line =
                        "[" + Duration.ofNanos(System.nanoTime() - started).toSeconds() + " s] " + status.get();
                err.print(inPlace ? ERASE + line : line + System.lineSeparator());
                err.flush();
            }
        } catch (InterruptedException done) {
            err.print(inPlace ? ERASE : "");
            err.flush();
        }
    }
}
