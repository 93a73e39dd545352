package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When the ranker runs. It goes by event time and the counts alone, so every task and every restore decides alike.
 *
 * @param longestMillis the most event time between two rankings, while there are sales
 * @param followsGrowth whether it also runs when the counts or the assortment have changed by much
 */
@Internal
public record RankingSchedule(long longestMillis, boolean followsGrowth) implements Serializable {
    private static final Duration WEEK = Duration.ofDays(7);

    /** A ranking is due when the lines have changed by one part in this many, */
    private static final int LINES_PART = 4;

    /** or when one product in this many has entered since the last. */
    private static final int PRODUCTS_PART = 10;

    /** Weekly, or four times in a shorter horizon. */
    public static RankingSchedule automatic(@Nullable Duration horizon) {
        return new RankingSchedule(
                horizon == null ? WEEK.toMillis() : Math.min(WEEK.toMillis(), horizon.toMillis() / 4), true);
    }

    /** Zero is every window. */
    public static RankingSchedule fixed(Duration interval) {
        return new RankingSchedule(interval.toMillis(), false);
    }

    public boolean isDue(long millisSince, long linesThen, long linesNow, int entered, int eligible) {
        return millisSince >= longestMillis
                || (followsGrowth
                        && (LINES_PART * Math.abs(linesNow - linesThen) > linesThen
                                || PRODUCTS_PART * entered > eligible));
    }
}
