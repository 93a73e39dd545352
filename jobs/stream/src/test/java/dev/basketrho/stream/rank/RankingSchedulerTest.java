package dev.basketrho.stream.rank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.RankerMemory;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.rank.Backfill;
import dev.basketrho.core.rank.RankingSchedule;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankingSchedulerTest {
    private static final long WEEK = Duration.ofDays(7).toMillis();
    private static final Backfill TWENTY_WEEKS = Backfill.before(20 * WEEK);

    /** Each of twenty weeks brings as many lines. */
    private static List<Integer> weeksRanked(RankingSchedule schedule, Backfill backfill) {
        var scheduler = new RankingScheduler(new RankerSettings(schedule, false, 0).with(backfill), new RankerMemory());
        AssortmentTracker products = new AssortmentTracker(new Eligibility(1, 0), false);
        ProductChanges.Builder week = new ProductChanges.Builder();
        week.add("tea", 100, 100, 0);
        return IntStream.rangeClosed(1, 20)
                .filter(number -> {
                    products.add(week.build());
                    return scheduler.ranksAt(number * WEEK, false, 1, products, 0);
                })
                .boxed()
                .toList();
    }

    @Test
    void aBackfillRanksAsTheLinesGrowByAQuarterAndWeeklyInItsLastFourWeeks() {
        assertThat(weeksRanked(RankingSchedule.automatic(null), TWENTY_WEEKS))
                .containsExactly(1, 2, 3, 4, 6, 8, 11, 14, 16, 17, 18, 19, 20);
    }

    @Test
    void liveInputAndAGivenIntervalRankEveryWeek() {
        assertThat(weeksRanked(RankingSchedule.automatic(null), Backfill.NONE)).hasSize(20);
        assertThat(weeksRanked(RankingSchedule.fixed(Duration.ofDays(7)), TWENTY_WEEKS))
                .hasSize(20);
    }
}
