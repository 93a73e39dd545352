package dev.basketrho.api;

import java.time.Duration;

/** How windows close over a stream that is given. */
record EventTime(Duration lateness, Duration idleTimeout, boolean keepsWatermarks) {
    static final EventTime USUAL = new EventTime(Duration.ofSeconds(10), Duration.ofSeconds(15), false);
}
