package dev.basketrho.input.line;

import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.value.Periods;
import dev.basketrho.input.value.Timestamps;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;

/** Gives a row of totals the time at which its week or month begins. It remembers the periods, because a table has few. */
final class PeriodTimes {
    private static final int YEAR_DIGITS = 4;

    private final ZoneId zone;
    private final Periods.Unit unit;
    private final Map<String, Long> starts = new HashMap<>();

    PeriodTimes(ZoneId zone, Periods.Unit unit) {
        this.zone = zone;
        this.unit = unit;
    }

    /** Returns {@link Timestamps#NOT_A_TIME} if the fields name no week or month. They may still hold a date. */
    long startOf(CsvScanner record, int[] fields) {
        if (fields.length == 1) {
            return startOf(record.text(fields[0]));
        }
        return hasYearFirst(record, fields)
                ? startOf(Periods.withYear(record.text(fields[0]), record.text(fields[1])))
                : Timestamps.NOT_A_TIME;
    }

    /** Returns whether the period has two fields, of which the first is only the year. */
    boolean hasYearFirst(CsvScanner record, int[] fields) {
        return fields.length > 1 && record.text(fields[0]).length() == YEAR_DIGITS;
    }

    private long startOf(String period) {
        return starts.computeIfAbsent(
                period,
                text -> Periods.firstDayOf(text, unit)
                        .map(day -> day.atStartOfDay(zone).toInstant().toEpochMilli())
                        .orElse(Timestamps.NOT_A_TIME));
    }
}
