package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.state.WindowClocks;
import java.util.List;
import java.util.OptionalLong;

/** One subtask's view of which windows are closed. A basket that belongs before them counts in the first open one. */
@Internal
public final class WindowKeeper {
    private final Windows windows;
    private long openFrom;
    private long announced = Long.MIN_VALUE;
    private long lastWindowEnd = Long.MIN_VALUE;
    private boolean inputEnded;

    /** Starts from the clocks of all the subtasks before a restore, or from none. */
    WindowKeeper(Windows windows, List<WindowClock> restored) {
        this.windows = windows;
        openFrom = WindowClocks.openFrom(restored);
        lastWindowEnd = WindowClocks.lastWindowEnd(restored);
    }

    /** A time in the latest window that a job restored from these clocks has still to close. */
    public static long reachOf(List<WindowClock> clocks) {
        return WindowClocks.reachOf(clocks);
    }

    /** A basket before this time is late. */
    long openFrom() {
        return openFrom;
    }

    /** The latest watermark that leaves the last window with a basket open. */
    long beforeLastWindowCloses() {
        return lastWindowEnd == Long.MIN_VALUE ? lastWindowEnd : lastWindowEnd - 2;
    }

    long windowEndFor(long basketTime) {
        long end = windows.endOf(Math.max(basketTime, openFrom));
        lastWindowEnd = Math.max(lastWindowEnd, end);
        return end;
    }

    /** Notes that every basket up to this time is out. Returns the watermark to send, if that closes a window. */
    OptionalLong advanceTo(long complete) {
        long watermark = openFrom == Long.MIN_VALUE ? complete : Math.max(complete, openFrom - 1);
        long firstOpen = announced == Long.MIN_VALUE ? Long.MIN_VALUE + 2 : windows.firstOpenAfter(announced);
        if (watermark <= announced || watermark < firstOpen - 1) {
            return OptionalLong.empty();
        }
        announced = watermark;
        inputEnded = watermark == Long.MAX_VALUE;
        if (!inputEnded) {
            openFrom = watermark + 1;
        }
        return OptionalLong.of(watermark);
    }

    WindowClock clock() {
        return new WindowClock(openFrom, lastWindowEnd, inputEnded);
    }
}
