package dev.basketrho.api;

import dev.basketrho.stream.LiveTime;
import java.time.Duration;

/** How windows close over a stream that is given. */
record EventTime(Duration lateness, Duration idleTimeout, boolean keepsWatermarks) {
    static final EventTime USUAL = new EventTime(LiveTime.USUAL_LATENESS, LiveTime.USUAL_IDLE_TIMEOUT, false);
}
