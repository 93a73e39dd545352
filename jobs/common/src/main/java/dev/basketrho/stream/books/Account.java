package dev.basketrho.stream.books;

import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** One input's figures. */
@Internal
public final class Account {
    private final long[] figures = new long[BookEntry.values().length];

    public void add(BookEntry entry, long amount) {
        figures[index(entry)] += amount;
    }

    public long get(BookEntry entry) {
        return figures[index(entry)];
    }

    @SuppressWarnings("EnumOrdinal") // The order is never stored.
    private static int index(BookEntry entry) {
        return entry.ordinal();
    }

    /** The lines that were taken and are not accounted for. It is negative if some were counted twice. */
    public long balance() {
        return Arrays.stream(BookEntry.values())
                .mapToLong(entry -> entry.side * get(entry))
                .sum();
    }

    public Map<String, Long> byTitle() {
        Map<String, Long> named = new LinkedHashMap<>();
        Arrays.stream(BookEntry.values()).forEach(entry -> named.put(entry.title(), get(entry)));
        return named;
    }

    void addAll(Map<String, Long> byTitle) {
        Arrays.stream(BookEntry.values()).forEach(entry -> add(entry, byTitle.getOrDefault(entry.title(), 0L)));
    }
}
