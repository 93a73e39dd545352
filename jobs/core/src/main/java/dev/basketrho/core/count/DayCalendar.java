package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** Finds the day of a time in a time zone. It is quick for times that come roughly in order. Days count from 1970-01-01. */
@Internal
public final class DayCalendar {
    private final ZoneId zone;
    private int day;
    private long start;
    private long end;

    public DayCalendar(ZoneId zone) {
        this.zone = zone;
    }

    public int dayOf(long time) {
        if (time < start || time >= end) {
            day = (int) LocalDate.ofInstant(Instant.ofEpochMilli(time), zone).toEpochDay();
            start = startOf(day);
            end = startOf(day + 1);
        }
        return day;
    }

    public long startOf(int epochDay) {
        return LocalDate.ofEpochDay(epochDay).atStartOfDay(zone).toInstant().toEpochMilli();
    }
}
