package dev.basketrho.core.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Durations;
import java.time.Instant;
import java.time.ZoneId;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsTest {
    @ParameterizedTest
    @CsvSource({
        "1h, UTC,              2011-03-01T09:59:59Z, 2011-03-01T10:00:00Z",
        "1h, UTC,              2011-03-01T10:00:00Z, 2011-03-01T11:00:00Z",
        "7d, UTC,              2010-12-01T08:26:00Z, 2010-12-02T00:00:00Z",
        "1d, UTC,              1969-12-30T12:00:00Z, 1969-12-31T00:00:00Z",
        "1h, Asia/Kolkata,     2025-01-01T10:00:00Z, 2025-01-01T10:30:00Z",
        "1d, Europe/Prague,    2025-03-29T23:30:00Z, 2025-03-30T22:00:00Z",
        "1d, Europe/Prague,    2025-10-25T22:30:00Z, 2025-10-26T23:00:00Z",
        "1h, Europe/Prague,    2025-10-26T00:30:00Z, 2025-10-26T01:00:00Z",
        "1h, Europe/Prague,    2025-10-26T01:30:00Z, 2025-10-26T02:00:00Z",
        "2h, Europe/Prague,    2025-03-30T00:30:00Z, 2025-03-30T01:00:00Z",
        "1d, America/Santiago, 2025-09-06T20:00:00Z, 2025-09-07T04:00:00Z",
    })
    void windowsFollowTheWallClock(String size, ZoneId zone, Instant time, Instant end) {
        Windows windows = new Windows.Tumbling(Durations.parse(size).toMillis(), zone);

        assertThat(Instant.ofEpochMilli(windows.endOf(time.toEpochMilli()))).isEqualTo(end);
    }

    @Property(tries = 500, seed = "1")
    void windowsTileTimeAcrossClockChanges(
            @ForAll @IntRange(min = 1, max = 3000) int sizeMinutes,
            @ForAll @IntRange(max = 4000) int minute,
            @ForAll boolean autumn) {
        Windows windows = new Windows.Tumbling(sizeMinutes * 60_000L, ZoneId.of("Europe/Prague"));
        long time = Instant.parse(autumn ? "2025-10-25T00:00:00Z" : "2025-03-29T00:00:00Z")
                        .toEpochMilli()
                + minute * 60_000L;

        long end = windows.endOf(time);

        assertThat(end).isGreaterThan(time);
        assertThat(windows.endOf(end - 1)).isEqualTo(end);
        assertThat(windows.endOf((time + end) / 2)).isEqualTo(end);
    }

    @Test
    void theSingleWindowEndsJustAfterTheLatestSale() {
        assertThat(new Windows.Single(61_000).endOf(5)).isEqualTo(62_000);
    }
}
