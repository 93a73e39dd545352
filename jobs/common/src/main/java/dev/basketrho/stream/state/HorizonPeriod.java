package dev.basketrho.stream.state;

import dev.basketrho.avro.state.Manifest;
import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.Api;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.StreamSettings;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The time that the counts of a savepoint with a horizon cover. The end is exclusive. */
@Api
public record HorizonPeriod(Instant start, Instant end) {
    static Optional<HorizonPeriod> of(Manifest manifest, List<WindowClock> clocks) {
        long lastEnd = WindowClocks.reachOf(clocks) + 1;
        if (manifest.getHorizonMs() == null || lastEnd == Long.MIN_VALUE + 1) {
            return Optional.empty();
        }
        // Baskets leave as windows close, and those of the windows still open are counted already.
        long closedEnd = lastEnd;
        if (manifest.getWindowMs() != null && !WindowClocks.inputEnded(clocks)) {
            long openFrom =
                    clocks.stream().mapToLong(WindowClock::getOpenFromMs).min().orElseThrow();
            Windows windows = StreamSettings.of(manifest).windows(0);
            closedEnd = windows.endOf((openFrom == Long.MIN_VALUE ? lastEnd : openFrom) - manifest.getWindowMs());
        }
        long end = Math.max(closedEnd, WindowClocks.lastWindowEnd(clocks));
        return Optional.of(new HorizonPeriod(
                Instant.ofEpochMilli(closedEnd - manifest.getHorizonMs()), Instant.ofEpochMilli(end)));
    }
}
