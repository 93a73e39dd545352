package dev.basketrho.core.rank;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RankingScheduleTest {
    private static final long DAY = Duration.ofDays(1).toMillis();

    @Test
    void theDefaultRanksWeeklyOrWhenMuchHasChanged() {
        RankingSchedule cadence = RankingSchedule.automatic(null);

        assertThat(cadence.isDue(6 * DAY, 1000, 1250, 10, 100)).isFalse();
        assertThat(cadence.isDue(7 * DAY, 1000, 1000, 0, 100)).isTrue();
        assertThat(cadence.isDue(1, 1000, 1251, 0, 100)).isTrue();
        assertThat(cadence.isDue(1, 1000, 749, 0, 100)).isTrue();
        assertThat(cadence.isDue(1, 1000, 1000, 11, 100)).isTrue();
        assertThat(RankingSchedule.automatic(Duration.ofDays(8)).isDue(2 * DAY, 1000, 1000, 0, 100))
                .isTrue();
    }

    @Test
    void aFixedCadenceGoesByTimeAlone() {
        assertThat(RankingSchedule.fixed(Duration.ofDays(30)).isDue(29 * DAY, 1, 1000, 100, 100))
                .isFalse();
        assertThat(RankingSchedule.fixed(Duration.ZERO).isDue(0, 1000, 1000, 0, 100))
                .isTrue();
    }
}
