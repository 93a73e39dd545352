package dev.basketrho.input.text;

import dev.basketrho.core.Internal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A set of days, which is written as ranges: "2025-03-01 to 2025-03-04, 2025-03-09". */
@Internal
public final class DayRanges {
    /** The last day of each range, by its first. No two ranges touch. */
    private final NavigableMap<LocalDate, LocalDate> ranges = new TreeMap<>();

    public static DayRanges of(Collection<LocalDate> days) {
        DayRanges ranges = new DayRanges();
        days.forEach(day -> ranges.add(day, day));
        return ranges;
    }

    /** Adds the days from the first to the last, with both of those. */
    public void add(LocalDate first, LocalDate last) {
        LocalDate from = first;
        LocalDate to = last;
        for (var near = ranges.floorEntry(to.plusDays(1));
                near != null && !near.getValue().plusDays(1).isBefore(from);
                near = ranges.floorEntry(to.plusDays(1))) {
            from = near.getKey().isBefore(from) ? near.getKey() : from;
            to = near.getValue().isAfter(to) ? near.getValue() : to;
            ranges.remove(near.getKey());
        }
        ranges.put(from, to);
    }

    @Override
    public String toString() {
        return ranges.entrySet().stream()
                .map(range ->
                        range.getKey() + (range.getKey().equals(range.getValue()) ? "" : " to " + range.getValue()))
                .collect(Collectors.joining(", "));
    }
}
