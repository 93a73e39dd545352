package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.value.Timestamps;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Anonymised data, such as dunnhumby's, numbers its days. That is enough for windows and elasticities. */
final class DayNumbers {
    private static final int DAYS_IN_WEEK = 7;
    private static final int DAYS_IN_MONTH = 31;

    private DayNumbers() {}

    static Optional<String> apply(Draft draft) {
        List<Integer> time = draft.fields(Column.TIMESTAMP);
        Optional<Integer> day = draft.named("day-number").stream()
                .filter(field -> draft.cells().fraction(field, Timestamps::isDayNumber) == 1)
                .filter(field -> time.indexOf(field) == 0
                        || (draft.isOpen(Column.TIMESTAMP)
                                && draft.lines().stream().allMatch(line -> time.isEmpty() || line.rejection() != null)
                                && runsOn(draft, field)))
                .findFirst();
        day.ifPresent(field -> {
            draft.assign(Column.TIMESTAMP, List.of(field));
            draft.layout.setCountsDays(true);
        });
        return day.map(field -> draft.name(field) + " holds day numbers, which are read as dates counted from 1970");
    }

    /** The day of a week or a month starts again. */
    private static boolean runsOn(Draft draft, int field) {
        List<Integer> days = draft.cells().filled(field).stream()
                .map(cell -> (int) Cells.number(cell))
                .toList();
        int last = Collections.max(days);
        return last > DAYS_IN_MONTH
                || (last > DAYS_IN_WEEK
                        && draft.named("month").isEmpty()
                        && days.equals(days.stream().sorted().toList()));
    }
}
