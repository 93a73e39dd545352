package dev.basketrho.api;

import dev.basketrho.core.Api;
import dev.basketrho.core.Internal;
import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.change.history.CheckSettings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How readily a change is told. docs/alerts.md has measured rates of false alerts. */
@Api
public enum AlertSensitivity {
    OFF(0, 1),
    LOW(0.001, 1),
    NORMAL(0.1, 1),
    HIGH(5, 0.6);

    @Internal
    public static final Duration USUAL_PERIOD = Duration.ofDays(14);

    /** It is far from tight. */
    private final double falseAlarmBound;

    private final double minShiftFactor;

    AlertSensitivity(double falseAlarmBound, double minShiftFactor) {
        this.falseAlarmBound = falseAlarmBound;
        this.minShiftFactor = minShiftFactor;
    }

    /** Null when off. With no period, it is two weeks, or a longer window, stretched for a quiet shop. */
    @Internal
    public @Nullable ChangeDetector detector(@Nullable Duration period, @Nullable Duration window) {
        Duration recent =
                period != null ? period : window != null && window.compareTo(USUAL_PERIOD) > 0 ? window : USUAL_PERIOD;
        CheckSettings settings = new CheckSettings(recent.toMillis(), falseAlarmBound, period == null, minShiftFactor);
        return this == OFF ? null : new ChangeDetector(settings);
    }
}
