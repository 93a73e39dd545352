package dev.basketrho.stream.rho;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.rank.Backfill;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SearchScheduleTest {
    private static final long DAY = Duration.ofDays(1).toMillis();

    /** The backfill ends with day 12. */
    private final SearchSchedule schedule = new SearchSchedule(ZoneOffset.UTC, Backfill.before(40 * DAY));

    /** Each of fifteen daily windows brings 100 lines. */
    private List<Integer> daysSearched(boolean isWide) {
        return IntStream.rangeClosed(1, 15)
                .filter(day -> schedule.searchesAt(day * DAY - 1, 100L * day, isWide, false))
                .boxed()
                .toList();
    }

    /** The powers of 1.25 from 500 on are 517, 646, 808, 1,010 and 1,262. */
    @Test
    void aWideAssortmentIsSearchedAsItsLinesGrowAndDailyAfterTheBackfill() {
        assertThat(daysSearched(true)).containsExactly(1, 2, 3, 4, 5, 6, 7, 9, 11, 13, 14, 15);
        assertThat(schedule.notice.getLocalValue()).contains("--min-baskets");
    }

    @Test
    void anAssortmentWithTilesIsSearchedInEveryWindowWithoutAWarning() {
        assertThat(daysSearched(false)).hasSize(15);
        assertThat(schedule.notice.getLocalValue()).isEmpty();
    }

    @Test
    void aWideJobThatHasJustBeenRestoredMayOweASearch() {
        SearchSchedule restored = new SearchSchedule(ZoneOffset.UTC, Backfill.NONE);
        assertThat(restored.mayBeBehind(false)).isFalse();
        assertThat(restored.mayBeBehind(true)).isTrue();

        restored.searchesAt(0, 100, true, false);

        assertThat(restored.mayBeBehind(true)).isFalse();
    }
}
