package dev.basketrho.stream.rho;

import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.core.rank.Backfill;
import java.time.ZoneId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides in which windows the closest products are searched for. That is every window, unless the assortment is too wide for
 * G to be kept. A search must then compute all of G, so it runs only in the first window, the last, and once in each day between.
 * In a {@link Backfill} it runs as the receipt lines pass each power of 1.25. These rules give every task the same windows.
 */
final class SearchSchedule {
    private static final Logger LOG = LoggerFactory.getLogger(SearchSchedule.class);
    private static final long NO_PERIOD = Long.MIN_VALUE;
    private static final double GROWTH = 1.25;
    private static final String NOTICE =
            "so many products are eligible that this heap cannot keep rho up to date in every window."
                    + " The job updates their closest products once for each day of sales instead, and less often in the older part of files."
                    + " For an update in every window, raise --min-baskets or give the job more memory.";

    /** The warning for the user, which is empty until a window has been left out. */
    final LatestText notice = new LatestText();

    private final DayCalendar calendar;
    private final Backfill backfill;

    /** The day of the last window, or in a backfill a negative number for the size of the counts. */
    private long lastPeriod = NO_PERIOD;

    private boolean isBehind;

    SearchSchedule(ZoneId zone, Backfill backfill) {
        this.backfill = backfill;
        calendar = new DayCalendar(zone);
    }

    /** Notes that a window, given by its last millisecond, has closed. If this returns true, the caller must search. */
    boolean searchesAt(long window, long lines, boolean isWide, boolean isLast) {
        long period = backfill.includes(window)
                ? -1 - (long) (StrictMath.log1p((double) lines) / StrictMath.log(GROWTH))
                : calendar.dayOf(window + 1);
        isBehind = isWide && !isLast && period == lastPeriod;
        lastPeriod = period;
        if (isBehind && notice.getLocalValue().isEmpty()) {
            notice.add(NOTICE);
            LOG.warn(NOTICE);
        }
        return !isBehind;
    }

    /** Whether the last window may have had no search. Just after a restore, that is not known. */
    boolean mayBeBehind(boolean isWide) {
        return isBehind || (isWide && lastPeriod == NO_PERIOD);
    }
}
