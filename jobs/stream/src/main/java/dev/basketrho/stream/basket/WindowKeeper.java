package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.count.Windows;
import java.util.List;
import java.util.OptionalLong;

/** One subtask's view of which windows are closed. A basket that belongs before them counts in the first open one. */
final class WindowKeeper {
    private final Windows windows;
    private long openFrom;
    private long announced = Long.MIN_VALUE;
    private long lastWindowEnd = Long.MIN_VALUE;
    private boolean inputEnded;

    /** Starts from the clocks of all the subtasks before a restore, or from none. */
    WindowKeeper(Windows windows, List<WindowClock> restored) {
        this.windows = windows;
        openFrom = restored.stream().mapToLong(WindowClock::getOpenFromMs).min().orElse(Long.MIN_VALUE);
        for (WindowClock clock : restored) {
            lastWindowEnd = Math.max(lastWindowEnd, clock.getLastWindowEndMs());
            if (clock.getInputEnded() && lastWindowEnd != Long.MIN_VALUE) {
                // The input ended inside that window, so more input revises it and does not move on to the next.
                openFrom = Math.max(openFrom, lastWindowEnd - 1);
            }
        }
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
