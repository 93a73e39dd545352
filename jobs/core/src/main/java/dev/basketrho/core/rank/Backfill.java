package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Duration;

/**
 * The older part of a history that is read from files: all but its last four weeks. Nobody waits for the lists of those windows, and later ones
 * replace them within the same run, so costly work is repeated there only as the counts grow.
 *
 * @param end the time before which a window belongs to it
 */
@Internal
public record Backfill(long end) implements Serializable {
    /** For live input, in which any window may be the latest for a long time. */
    public static final Backfill NONE = new Backfill(Long.MIN_VALUE);

    private static final long RECENT_MILLIS = Duration.ofDays(28).toMillis();

    /** Takes the time of the input's latest sale, which is the smallest long if it has none. */
    public static Backfill before(long latestSale) {
        return latestSale == Long.MIN_VALUE ? NONE : new Backfill(latestSale - RECENT_MILLIS);
    }

    public boolean includes(long window) {
        return window < end;
    }
}
