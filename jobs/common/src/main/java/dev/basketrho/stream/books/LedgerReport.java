package dev.basketrho.stream.books;

import dev.basketrho.avro.state.StoredLedgerReport;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import java.io.IOException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The number of baskets on each day that were not simply counted, by their outcome, with an example of each outcome. */
@Internal
public final class LedgerReport {
    private final Map<LedgerOutcome, NavigableMap<LocalDate, Long>> baskets = new EnumMap<>(LedgerOutcome.class);
    private final Map<LedgerOutcome, String> examples = new EnumMap<>(LedgerOutcome.class);

    /** Takes away what an earlier savepoint of the same job had reported, and returns this report. */
    public LedgerReport since(LedgerReport earlier) {
        earlier.baskets.forEach((outcome, days) -> days.forEach((day, count) -> add(outcome, day, -count)));
        return this;
    }

    /** Returns the report on all the runs that led to a savepoint. */
    public static LedgerReport in(SavepointInfo savepoint) throws IOException {
        LedgerReport report = new LedgerReport();
        for (StoredLedgerReport part :
                StoredOperators.of(savepoint).list(StateLayout.BASKETS_UID, StateLayout.ledgerReport(), true)) {
            report.addCounts(part);
            part.getExamples().forEach((title, example) -> report.examples.put(outcomeOf(title), example));
        }
        return report;
    }

    private static LedgerOutcome outcomeOf(String title) {
        return LedgerOutcome.valueOf(title.toUpperCase(Locale.ROOT));
    }

    void addCounts(StoredLedgerReport part) {
        part.getBaskets()
                .forEach((title, days) ->
                        days.forEach((day, count) -> add(outcomeOf(title), LocalDate.parse(day), count)));
    }

    void add(LedgerOutcome outcome, LocalDate day, long count) {
        byDay(outcome).merge(day, count, (before, more) -> before + more == 0 ? null : before + more);
    }

    /** Keeps the first example of an outcome, until a basket that is taken back withdraws it. */
    void noteExample(LedgerOutcome outcome, String example, int weight) {
        if (weight > 0) {
            examples.putIfAbsent(outcome, example);
        } else {
            examples.remove(outcome, example);
        }
    }

    private NavigableMap<LocalDate, Long> byDay(LedgerOutcome outcome) {
        return baskets.computeIfAbsent(outcome, first -> new TreeMap<>());
    }

    public long baskets(LedgerOutcome outcome) {
        return byDay(outcome).values().stream()
                .mapToLong(count -> Math.max(0, count))
                .sum();
    }

    /** Returns the days that have baskets with this outcome, in order. */
    public List<LocalDate> days(LedgerOutcome outcome) {
        return byDay(outcome).entrySet().stream()
                .filter(day -> day.getValue() > 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns the id and the place of one basket with this outcome. */
    public Optional<String> example(LedgerOutcome outcome) {
        return Optional.ofNullable(examples.get(outcome));
    }

    StoredLedgerReport toStored() {
        StoredLedgerReport stored = new StoredLedgerReport(new HashMap<>(), new HashMap<>());
        baskets.forEach((outcome, days) -> days.forEach((day, count) -> stored.getBaskets()
                .computeIfAbsent(outcome.title(), first -> new HashMap<>())
                .put(day.toString(), count)));
        examples.forEach((outcome, example) -> stored.getExamples().put(outcome.title(), example));
        return stored;
    }
}
