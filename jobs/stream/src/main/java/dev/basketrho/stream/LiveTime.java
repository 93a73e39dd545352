package dev.basketrho.stream;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Duration;

/**
 * How event time moves when the input has no end.
 *
 * @param lateness how far the watermark stays behind the latest sale, and behind the clock
 * @param idleTimeout how long a partition or folder is silent before it is no longer waited for
 * @param resumesAt a time in the latest window that the savepoint left open; the smallest long without one
 */
@Internal
public record LiveTime(Duration lateness, Duration idleTimeout, long resumesAt) implements Serializable {
    public static final Duration USUAL_LATENESS = Duration.ofSeconds(10);

    public static final Duration USUAL_IDLE_TIMEOUT = Duration.ofSeconds(15);

    /** No watermark passes this, so a till whose clock is fast closes no window early. */
    public long latestWatermark() {
        return System.currentTimeMillis() - lateness.toMillis() - 1;
    }
}
