package dev.basketrho.input.value;

import dev.basketrho.core.Internal;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a table's dates have shown about the order of day, month and year. */
@Internal
public final class DateClues {
    /** A few dates in the other order are slips, and are rejected. More mean that the table is mixed. */
    private static final int MAJORITY = 20;

    private long dayFirst;
    private long monthFirst;
    private boolean allDotted = true;
    private @Nullable String unclear;
    private String example = "";

    /** Whether every date could also start with a two-digit year, and the years that each reading would give. */
    private boolean couldBeYearFirst = true;

    private boolean couldBeYearLast = true;
    private final IntSummaryStatistics firsts = new IntSummaryStatistics();
    private final IntSummaryStatistics lasts = new IntSummaryStatistics();

    /** Notes a date of three numbers whose first is not a four-digit year. */
    void note(int first, int second, int third, boolean shortYear, boolean dotted, String text) {
        example = example.isEmpty() ? text : example;
        allDotted &= dotted;
        couldBeYearFirst &= shortYear && second <= 12 && third >= 1 && third <= 31;
        couldBeYearLast &= first >= 1 && first <= 31;
        firsts.accept(first);
        lasts.accept(third);
        if (first > 12 && second <= 12) {
            dayFirst++;
        } else if (second > 12 && first <= 12) {
            monthFirst++;
        } else if (first != second && first <= 12 && unclear == null) {
            unclear = text;
        }
    }

    public void add(DateClues later) {
        dayFirst += later.dayFirst;
        monthFirst += later.monthFirst;
        allDotted &= later.allDotted;
        unclear = unclear != null ? unclear : later.unclear;
        example = example.isEmpty() ? later.example : example;
        couldBeYearFirst &= later.couldBeYearFirst;
        couldBeYearLast &= later.couldBeYearLast;
        firsts.combine(later.firsts);
        lasts.combine(later.lasts);
    }

    public boolean sawAny() {
        return firsts.getCount() > 0;
    }

    /** The order that the dates prove, if they prove one. */
    public Optional<DateOrder> proven() {
        if (couldBeYearFirst && !couldBeYearLast) {
            return Optional.of(DateOrder.YMD);
        }
        if (mayBeYearFirst() || isMixed() || dayFirst + monthFirst == 0) {
            return Optional.empty();
        }
        return Optional.of(dayFirst > monthFirst ? DateOrder.DMY : DateOrder.MDY);
    }

    /** 24-03-15 is a fine date day first too, but then the "days" stand still while the "years" run. */
    public boolean mayBeYearFirst() {
        return sawAny() && couldBeYearFirst && firsts.getMax() - firsts.getMin() < lasts.getMax() - lasts.getMin();
    }

    public boolean isMixed() {
        return Math.min(dayFirst, monthFirst) * MAJORITY > Math.max(dayFirst, monthFirst);
    }

    /** Whether day first is safe without proof: nobody writes the month first with dots. */
    public boolean isHarmlessDayFirst() {
        return !mayBeYearFirst() && !isMixed() && (unclear == null || allDotted);
    }

    /** Whether reading the dates with no order settled gave what this order gives. */
    public boolean wereReadAs(DateOrder order) {
        return !sawAny()
                || (order == DateOrder.DMY && monthFirst == 0)
                || (order == DateOrder.MDY && dayFirst == 0 && unclear == null);
    }

    public String example() {
        return unclear != null ? unclear : example;
    }
}
