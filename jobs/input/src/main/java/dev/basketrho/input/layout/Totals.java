package dev.basketrho.input.layout;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.value.DateClues;
import dev.basketrho.input.value.DateOrder;
import dev.basketrho.input.value.Periods;
import dev.basketrho.input.value.Timestamps;
import dev.basketrho.input.words.ColumnNames;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Tables whose rows are totals for a store, a period and a product. Those three make a row's basket id, so each row is a basket
 * of its own, and the ledger recognises it in an export that overlaps.
 */
@Internal
public final class Totals {
    /** What to tell a user whose table has no basket id, but could hold totals. */
    static final String ADVICE = " If each row is a product's total for a day, a week or a month, give --totals.";

    /** A week may be an hour short, because the clocks change. */
    private static final long SHORTEST_PERIOD_MS =
            Duration.ofDays(7).minusHours(1).toMillis();

    private static final int FEWEST_PERIODS = 3;
    private static final double NEARLY_ALL = 0.95;
    private static final double LEAST_BASKET_SIZE = 1.2;

    private Totals() {}

    /** Returns whether the table has the columns that totals need. */
    static boolean arePossible(ColumnMatch match) {
        return match.has(Column.PRODUCT_ID)
                && match.has(Column.QUANTITY)
                && !periodOf(match).isEmpty();
    }

    /**
     * Returns whether a table with no basket id can only hold weekly or monthly totals, or follows such a table.
     *
     * @param spread gives rows from all over the table
     */
    static boolean areClear(ColumnMatch match, LayoutOptions options, Cells head, Supplier<Cells> spread) {
        if (match.has(Column.BASKET_ID)
                || !match.notFound.isEmpty()
                || !arePossible(match)
                || !options.allows(Rule.TOTALS)
                || head.size() == 0) {
            return false;
        }
        TableLayout layout = layoutOf(match, ',', false, "");
        if (mayBeReceipts(layout, head)) {
            return false;
        }
        List<Integer> period = Layout.fieldList(layout, Column.TIMESTAMP);
        Periods.Unit unit = unitOf(layout);
        List<String> dates = Stream.concat(head.rows().stream(), spread.get().rows().stream())
                .map(row -> String.join(" ", textsOf(row, period)))
                .toList();
        List<String> distinct = dates.stream().distinct().toList();
        boolean namesPeriods = unit != Periods.Unit.UNKNOWN || options.learned().has(Learned.TOTALS);
        return Lists.atLeast(
                        NEARLY_ALL,
                        head.rows(),
                        row -> Periods.firstDayOf(String.join(" ", textsOf(row, period)), unit)
                                .isPresent())
                || Stream.of(DateOrder.DMY, DateOrder.MDY).anyMatch(order -> {
                    Timestamps parser = new Timestamps(ZoneOffset.UTC, order, new DateClues());
                    long[] times = distinct.stream()
                            .mapToLong(parser::parse)
                            .filter(time -> time != Timestamps.NOT_A_TIME)
                            .toArray();
                    return 2 * times.length > distinct.size()
                            && areWeeksApart(LongStream.of(times), namesPeriods ? 1 : FEWEST_PERIODS);
                });
    }

    /** Returns whether the rows show what totals do not have: customers, a product twice in a period, lists of products, or receipt numbers. */
    public static boolean mayBeReceipts(TableLayout layout, Cells rows) {
        List<Integer> key = Lists.concat(idOf(layout), Layout.fieldList(layout, Column.PROMOTION));
        return !Layout.fieldList(layout, Column.CUSTOMER_ID).isEmpty()
                || distinct(rows, key) < rows.size()
                || Layout.fieldList(layout, Column.PRODUCT_ID).stream()
                        .anyMatch(field ->
                                ListCells.separatorOf(rows.filled(field), false).isPresent())
                || hasReceiptNumbers(layout, rows);
    }

    /** Receipt numbers divide a store's period into groups of rows. Unlike a category, a number does not recur in other periods. */
    private static boolean hasReceiptNumbers(TableLayout layout, Cells rows) {
        List<Integer> storeAndPeriod =
                Lists.concat(Layout.fieldList(layout, Column.STORE_ID), Layout.fieldList(layout, Column.TIMESTAMP));
        long periods = distinct(rows, storeAndPeriod);
        return periods >= FEWEST_PERIODS
                && Layout.unusedFields(layout).stream()
                        .filter(field ->
                                !Layout.fieldList(layout, Column.PROMOTION).contains(field)
                                        && rows.fraction(field, Cells::isDateOrPrice) < 0.5)
                        .anyMatch(field -> {
                            long values = distinct(rows, List.of(field));
                            return values > periods
                                    && LEAST_BASKET_SIZE * (double) values <= rows.size()
                                    && values == distinct(rows, Lists.concat(storeAndPeriod, List.of(field)));
                        });
    }

    private static long distinct(Cells rows, List<Integer> fields) {
        return Lists.countDistinct(rows.rows(), row -> textsOf(row, fields));
    }

    /** Returns whether there are several different times, and no two are less than a week apart. */
    public static boolean areWeeksApart(LongStream times) {
        return areWeeksApart(times, FEWEST_PERIODS);
    }

    private static boolean areWeeksApart(LongStream times, int fewest) {
        long[] sorted = times.distinct().sorted().toArray();
        return sorted.length >= fewest
                && IntStream.range(1, sorted.length).allMatch(at -> sorted[at] - sorted[at - 1] >= SHORTEST_PERIOD_MS);
    }

    private static List<String> textsOf(List<String> row, List<Integer> fields) {
        return fields.stream().map(field -> Cells.at(row, field)).toList();
    }

    /** Returns the layout of a table that holds totals. Any basket id that it has is left unused. */
    static TableLayout layoutOf(ColumnMatch match, char separator, boolean numbered, String source) {
        new MissingColumns(source, match, List.of(Column.PRODUCT_ID, Column.QUANTITY), false).require(() -> "");
        List<Integer> period = periodOf(match);
        if (period.isEmpty()) {
            throw new BadInputException(
                    source
                            + ": totals need a column with their day, week or month, and none was found. Give --time-column NAME.");
        }
        TableLayout layout = match.toLayout(separator, numbered, false);
        layout.setHoldsTotals(true);
        layout.getColumns().put(Column.TIMESTAMP.title(), period);
        layout.getColumns().put(Column.BASKET_ID.title(), idOf(layout));
        return layout;
    }

    /** Gives the id the store too, if the store has been found since, as in the name of a folder. */
    static void refreshId(TableLayout layout) {
        if (hasMadeId(layout)) {
            layout.getColumns().put(Column.BASKET_ID.title(), idOf(layout));
        }
    }

    /** Returns whether the table holds totals that have no ids of their own. */
    public static boolean hasMadeId(TableLayout layout) {
        return layout.getHoldsTotals()
                && Layout.fieldList(layout, Column.BASKET_ID).containsAll(Layout.fieldList(layout, Column.TIMESTAMP));
    }

    /** Returns the fields of the store, the period and the product. */
    private static List<Integer> idOf(TableLayout layout) {
        List<Column> product =
                layout.getNameForMissingId() ? List.of(Column.PRODUCT_ID, Column.NAME) : List.of(Column.PRODUCT_ID);
        return Stream.concat(Stream.of(Column.STORE_ID, Column.TIMESTAMP), product.stream())
                .flatMap(column -> Layout.fieldList(layout, column).stream())
                .toList();
    }

    /** Returns what the name of the time column says that it holds. */
    public static Periods.Unit unitOf(TableLayout layout) {
        return unitOf(textsOf(layout.getHeader(), Layout.fieldList(layout, Column.TIMESTAMP)));
    }

    /** Returns what columns with these names hold. */
    public static Periods.Unit unitOf(List<String> names) {
        if (!ColumnNames.ALL.fields(names, "period-week").isEmpty()) {
            return Periods.Unit.WEEK;
        }
        return ColumnNames.ALL.fields(names, "period-month").isEmpty() ? Periods.Unit.UNKNOWN : Periods.Unit.MONTH;
    }

    /** The time column comes first. A week or a month may have its year in another column. */
    private static List<Integer> periodOf(ColumnMatch match) {
        if (match.has(Column.TIMESTAMP)) {
            return match.fieldsOf(Column.TIMESTAMP);
        }
        Optional<Integer> period = Stream.of("period-week", "period-month", "period", "maybe-date")
                .flatMap(kind -> ColumnNames.ALL.fields(match.header, kind).stream())
                .findFirst();
        return period.map(field -> Stream.concat(
                                ColumnNames.ALL.fields(match.header, "period-year").stream()
                                        .limit(1),
                                Stream.of(field))
                        .toList())
                .orElse(List.of());
    }
}
