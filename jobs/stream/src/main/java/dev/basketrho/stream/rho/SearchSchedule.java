package dev.basketrho.stream.rho;

import org.apache.flink.api.common.functions.RuntimeContext;
import dev.basketrho.stream.Progress;
import org.slf4j.LoggerFactory;
import org.slf4j.Logger;
import dev.basketrho.core.count.DayCalendar;
import java.time.ZoneId;

/**
 * Decides in which windows the closest products are searched for. That is every window, unless the assortment is too wide for
 * G to be kept. A search must then compute all of G, so it runs only in the first window, the last, and once in each day between.
 */
final class SearchSchedule {
    private static final Logger LOG = LoggerFactory.getLogger(SearchSchedule.class);
    private static final String NOTICE = "so many products are eligible that this heap cannot keep rho up to date in every window."
        + " The job updates their closest products once for each day of sales instead, and at the end of its input."
        + " For an update in every window, raise --min-baskets or give the job more memory.";

    private final DayCalendar calendar; private final LatestText notice = new LatestText();
    private long lastWindow = Long.MIN_VALUE;
    private boolean isBehind;

    SearchSchedule(ZoneId zone, RuntimeContext runtime) { runtime.addAccumulator(Progress.DAILY_RHO, notice);
        calendar = new DayCalendar(zone);
    }

    /** Notes that a window, given by its last millisecond, has closed. If this returns true, the caller must search. */
    boolean searchesAt(long window, boolean isWide, boolean isLast) {
        isBehind = isWide
                && !isLast
                && lastWindow != Long.MIN_VALUE
                && calendar.dayOf(lastWindow + 1) == calendar.dayOf(window + 1);
        lastWindow = window; if (isBehind && notice.getLocalValue().isEmpty()) { notice.add(NOTICE); LOG.warn(NOTICE); }
        return !isBehind;
    }

    /** Whether the last window had no search. */
    boolean isBehind() {
        return isBehind;
    }
}
