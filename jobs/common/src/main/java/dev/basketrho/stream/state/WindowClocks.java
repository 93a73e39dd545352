package dev.basketrho.stream.state;

import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.Internal;
import java.util.List;

/** Reads the clocks that all the subtasks of {@code baskets} have stored as one. Each answer is the smallest long if there is none. */
@Internal
public final class WindowClocks {
    private WindowClocks() {}

    /** A basket before this time is late. */
    public static long openFrom(List<WindowClock> clocks) {
        long slowest =
                clocks.stream().mapToLong(WindowClock::getOpenFromMs).min().orElse(Long.MIN_VALUE);
        long lastEnd = lastWindowEnd(clocks);
        // If the input ended inside the last window, more input revises it and does not move on to the next.
        return lastEnd != Long.MIN_VALUE && inputEnded(clocks) ? Math.max(slowest, lastEnd - 1) : slowest;
    }

    /** Whether the job had reached the end of its input. At an aligned barrier all subtasks agree on that. */
    public static boolean inputEnded(List<WindowClock> clocks) {
        return clocks.stream().anyMatch(WindowClock::getInputEnded);
    }

    /** The end of the latest window that has a basket. */
    public static long lastWindowEnd(List<WindowClock> clocks) {
        return clocks.stream().mapToLong(WindowClock::getLastWindowEndMs).max().orElse(Long.MIN_VALUE);
    }

    /** A time in the latest window that a job restored from these clocks has still to close. */
    public static long reachOf(List<WindowClock> clocks) {
        long lastEnd = lastWindowEnd(clocks);
        return Math.max(openFrom(clocks), lastEnd == Long.MIN_VALUE ? lastEnd : lastEnd - 1);
    }
}
