package dev.basketrho.core.change.history;

import dev.basketrho.core.Internal;
import java.io.Serializable;

/**
 * How often and how strictly baskets are checked for changes.
 *
 * @param periodMillis fourteen times the time between checks, and a quarter of the time that they look back
 * @param falseAlarmRate a bound on the expected number of false alerts in a check where nothing has changed
 * @param followsTraffic whether a shop with few baskets gets a longer period
 * @param minShiftFactor multiplies the smallest shift of a product's companion mix that is reported; usually 1
 */
@Internal
public record CheckSettings(long periodMillis, double falseAlarmRate, boolean followsTraffic, double minShiftFactor)
        implements Serializable {
    public TimeScale shortestScale() {
        return new TimeScale(Math.max(1, periodMillis / TimeScale.STEPS_IN_PERIOD));
    }

    public long maxLookBackMillis() {
        return TimeScale.PERIODS_KEPT * periodMillis * (followsTraffic ? TimeScale.MAX_STRETCH : 1);
    }

    /** Returns the earliest time of a basket that a check may need, given how many later baskets are known. */
    public long earliestNeeded(long checkTime, long laterBaskets) {
        // The factor of 2 allows for baskets that are later taken back, or prove too large.
        boolean isBusy = laterBaskets >= 2L * TimeScale.ENOUGH_BASKETS;
        return checkTime - (isBusy ? shortestScale().keptMillis() : maxLookBackMillis());
    }
}
