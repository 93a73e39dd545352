package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Says when a full ranking is due. It uses only event time and counts, so all subtasks and restores decide alike.
 *
 * @param maxIntervalMillis the longest event time between two rankings, as long as there are sales
 * @param followsGrowth whether a large change in the counts or the assortment also makes a ranking due
 */
@Internal
public record RankingSchedule(long maxIntervalMillis, boolean followsGrowth) implements Serializable {
    private static final Duration WEEK = Duration.ofDays(7);

    /** A ranking is due when the number of receipt lines has changed by more than a quarter. */
    private static final int LINES_CHANGE_DIVISOR = 4;

    /** A ranking is due when more than a tenth of the eligible products are new. */
    private static final int NEW_PRODUCTS_DIVISOR = 10;

    /** Ranks weekly, or four times in each horizon if that is more often. */
    public static RankingSchedule automatic(@Nullable Duration horizon) {
        return new RankingSchedule(
                horizon == null ? WEEK.toMillis() : Math.min(WEEK.toMillis(), horizon.toMillis() / 4), true);
    }

    /** Ranks at a fixed interval. An interval of zero means every window. */
    public static RankingSchedule fixed(Duration interval) {
        return new RankingSchedule(interval.toMillis(), false);
    }

    public boolean isDue(long millisSince, long linesThen, long linesNow, int entered, int eligible) {
        return millisSince >= maxIntervalMillis
                || (followsGrowth
                        && (LINES_CHANGE_DIVISOR * Math.abs(linesNow - linesThen) > linesThen
                                || NEW_PRODUCTS_DIVISOR * entered > eligible));
    }
}
