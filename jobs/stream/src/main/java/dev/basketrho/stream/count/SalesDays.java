package dev.basketrho.stream.count;

import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.stream.StreamSettings;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.jspecify.annotations.Nullable;

/** Says which days the daily sales and the sales by store keep. Days count from 1970-01-01. */
record SalesDays(@Nullable Duration retention, ZoneId zone, long latestSale) implements Serializable {
    /** Receipts that number their days are dated from 1970 on, and end before this time. */
    private static final long END_OF_DAY_NUMBERS =
            Instant.parse("1990-01-01T00:00:00Z").toEpochMilli();

    SalesDays(StreamSettings settings, long latestSale) {
        this(settings.retention().sales(), settings.timezone(), latestSale);
    }

    /** Baskets without a time have the time 0. They may have prices, but belong to no day. */
    int dayOfUndated() {
        boolean numbersDays = latestSale > 0 && latestSale < END_OF_DAY_NUMBERS;
        return numbersDays ? Integer.MIN_VALUE : new DayCalendar(zone).dayOf(0);
    }

    /** Returns the smallest int if all days are kept. */
    int firstKeptAt(Watermark mark) {
        long now = mark.getTimestamp() == Long.MAX_VALUE ? latestSale : mark.getTimestamp();
        return retention == null || now == Long.MIN_VALUE
                ? Integer.MIN_VALUE
                : (int) LocalDate.ofInstant(Instant.ofEpochMilli(now).minus(retention), zone)
                        .toEpochDay();
    }
}
