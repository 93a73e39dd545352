package dev.basketrho.run.console;

import dev.basketrho.core.Internal;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Shows a status while work goes on: in place on a terminal, with a bar, and as an occasional line in a log.
 *
 * @param logMillis the time between two lines in a log
 * @param fractionDone from 0 to 1. Any other value, such as NaN, means that it is not known, and no bar is shown
 */
@Internal
public record ProgressLine(
        PrintWriter err, boolean inPlace, long logMillis, Supplier<String> status, DoubleSupplier fractionDone) {
    static final String ERASE = "\r\u001B[K";
    private static final String WRAP_OFF = "\u001B[?7l";
    private static final String WRAP_ON = "\u001B[?7h";
    private static final int BAR_WIDTH = 20;

    public ProgressLine withBar(DoubleSupplier fraction) {
        return new ProgressLine(err, inPlace, logMillis, status, fraction);
    }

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
                // A line that wrapped in a narrow terminal could not be erased.
                err.print(
                        inPlace
                                ? ERASE + WRAP_OFF + bar(fractionDone.getAsDouble()) + line + WRAP_ON
                                : line + System.lineSeparator());
                err.flush();
            }
        } catch (InterruptedException done) {
            err.print(inPlace ? ERASE : "");
            err.flush();
        }
    }

    private static String bar(double fraction) {
        if (!(fraction >= 0 && fraction <= 1)) {
            return "";
        }
        int filled = (int) (fraction * BAR_WIDTH);
        return String.format(Locale.ROOT, "[%s%s] %3d%% ", "#".repeat(filled), "-".repeat(BAR_WIDTH - filled), (int)
                (fraction * 100));
    }
}
