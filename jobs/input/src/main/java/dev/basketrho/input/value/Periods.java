package dev.basketrho.input.value;

import dev.basketrho.core.Internal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the weeks and months by which totals are dated. Each stands for its first day, and a week is an ISO week. */
@Internal
public final class Periods {
    /** What the name of a column says that it holds, which gives plain numbers their meaning. */
    public enum Unit {
        UNKNOWN,
        WEEK,
        MONTH
    }

    private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";
    private static final String NUMBER = "(?<number>\\d\\d?)";
    private static final String NAME = "(?<name>\\p{Alpha}{3})\\p{Alpha}{0,6}";
    private static final String WEEK_MARK = "(?i:w|wk|kw|cw) ?";
    private static final Pattern WEEK = Pattern.compile(YEAR + "[-/ ]?" + WEEK_MARK + NUMBER);
    private static final Pattern WEEK_FIRST = Pattern.compile(WEEK_MARK + NUMBER + "[-/ ]" + YEAR);
    private static final Pattern YEAR_FIRST = Pattern.compile(YEAR + "[-/mM ]" + NUMBER);
    private static final Pattern YEAR_LAST = Pattern.compile(NUMBER + "[-/]" + YEAR);
    private static final Pattern JOINED = Pattern.compile(YEAR + "(?<number>\\d\\d)");
    private static final Pattern COUNTED = Pattern.compile("\\d{1,4}");
    private static final Pattern NAME_FIRST = Pattern.compile(NAME + "[-. ]{1,2}" + YEAR);
    private static final Pattern NAME_LAST = Pattern.compile(YEAR + "[- ]" + NAME);
    private static final DateTimeFormatter WITH_NAMED_MONTH = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("d MMM uuuu")
            .toFormatter(Locale.ENGLISH);

    private Periods() {}

    /** Returns nothing if the text names no week or month. Weeks and months without a year are counted from 1970. */
    public static Optional<LocalDate> firstDayOf(String text, Unit unit) {
        try {
            return match(text, WEEK, WEEK_FIRST)
                    .map(parts -> firstDay(parts, Unit.WEEK))
                    .or(() -> match(text, YEAR_FIRST, YEAR_LAST).map(parts -> firstDay(parts, unit)))
                    .or(() -> match(text, NAME_FIRST, NAME_LAST)
                            .map(parts -> LocalDate.parse(
                                    "1 " + parts.group("name") + " " + parts.group("year"), WITH_NAMED_MONTH)))
                    .or(() -> unit == Unit.UNKNOWN ? Optional.empty() : ofNumber(text, unit));
        } catch (DateTimeException noSuchPeriod) {
            return Optional.empty();
        }
    }

    /** Returns the text of a week or month whose year has a column of its own. */
    public static String withYear(String year, String period) {
        return period.contains(year) ? period : year + " " + period;
    }

    private static Optional<LocalDate> ofNumber(String text, Unit unit) {
        return match(text, JOINED)
                .map(parts -> firstDay(parts, unit))
                .or(() -> match(text, COUNTED)
                        .map(parts -> Integer.parseInt(text))
                        .map(count -> unit == Unit.WEEK
                                ? LocalDate.EPOCH.plusWeeks(count)
                                : LocalDate.EPOCH.plusMonths(count - 1L)));
    }

    private static LocalDate firstDay(Matcher parts, Unit unit) {
        String year = parts.group("year");
        int number = Integer.parseInt(parts.group("number"));
        return unit == Unit.WEEK
                ? LocalDate.parse(year + (number < 10 ? "-W0" : "-W") + number + "-1", DateTimeFormatter.ISO_WEEK_DATE)
                : LocalDate.of(Integer.parseInt(year), number, 1);
    }

    private static Optional<Matcher> match(String text, Pattern... forms) {
        for (Pattern form : forms) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                return Optional.of(parts);
            }
        }
        return Optional.empty();
    }
}
