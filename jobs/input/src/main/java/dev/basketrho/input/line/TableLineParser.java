package dev.basketrho.input.line;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Micros;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LineRules;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.layout.Totals;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.value.Amounts;
import dev.basketrho.input.value.DateOrder;
import dev.basketrho.input.value.IdSpelling;
import dev.basketrho.input.value.Timestamps;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a row says of its basket: the id, the time, and whether it is to be left out. */
abstract sealed class TableLineParser extends LineParser permits ReceiptLineParser, BasketRowParser {
    private static final long MAX_QUANTITY_MICROS = 1_000_000_000 * Micros.ONE;

    /** It stands between a rounded basket id and the time that is added to it. */
    private static final String BEFORE_TIME = "\u001E";

    final boolean hasTimes;
    final boolean respellsIds;
    private final boolean splitsRoundedIds;
    private final int[] basketFields;
    private final int[] timeFields;
    private final int storeField;
    private final int customerField;
    private final int neededFields;
    private final FileChunk chunk;
    private final BasketIds ids;
    private final Timestamps timestamps;
    private final RowFilter filter;
    private final GuestIds guests = new GuestIds();
    private final boolean hasMadeId;

    /** It is null unless the rows are totals. */
    private final @Nullable PeriodTimes periods;

    private long basketTime;
    private long testsFailed;
    boolean continuesBasket;
    private boolean hasSkippedDates;
    private boolean hasRoundedId;

    TableLineParser(CsvScanner record, FileChunk chunk, ZoneId zone, Clues clues, RowFilter filter) {
        super(record, chunk.getLayout());
        this.chunk = chunk;
        basketFields = Layout.fieldsOf(layout, Column.BASKET_ID);
        timeFields = Layout.fieldsOf(layout, Column.TIMESTAMP);
        storeField = fieldOf(Column.STORE_ID);
        customerField = fieldOf(Column.CUSTOMER_ID);
        // A converted row simply ends after its last value.
        neededFields = layout.getNumbered() ? 0 : lastNeededField(layout) + 1;
        respellsIds = LineRules.has(layout, Rule.ID_SPELLING);
        hasMadeId = Totals.hasMadeId(layout);
        splitsRoundedIds = LineRules.has(layout, Rule.ROUNDED_IDS) && timeFields.length > 0 && !hasMadeId;
        String above = chunk.getBasketAbove();
        hasRoundedId = splitsRoundedIds && above.contains(BEFORE_TIME);
        ids = new BasketIds(
                record,
                basketFields,
                hasRoundedId ? above.substring(0, above.lastIndexOf(BEFORE_TIME)) : above,
                respellsIds);
        timestamps = new Timestamps(zone, Layout.dateOrderOf(layout), clues.dates());
        periods = hasMadeId ? new PeriodTimes(zone, Totals.unitOf(layout)) : null;
        this.filter = filter;
        testsFailed = chunk.getTestsFailedAbove();
        basketTime = chunk.getTimeAboveMs();
        hasTimes = timeFields.length > 0 || layout.getTimeAboveIsDefault();
        time = layout.getTimeAboveIsDefault() ? basketTime : 0;
    }

    /** Returns the first field of a column, or -1 if the table lacks the column. */
    final int fieldOf(Column column) {
        List<Integer> fields = Layout.fieldList(layout, column);
        return fields.isEmpty() ? -1 : fields.get(0);
    }

    private static int lastNeededField(TableLayout layout) {
        return Stream.of(Column.BASKET_ID, Column.PRODUCT_ID, Column.TIMESTAMP, Column.QUANTITY, priceColumn(layout))
                .flatMap(column -> Layout.fieldList(layout, column).stream())
                .reduce(0, Math::max);
    }

    static Column priceColumn(TableLayout layout) {
        return Layout.fieldsOf(layout, Column.PRICE).length > 0 ? Column.PRICE : Column.LINE_TOTAL;
    }

    /** SALE if the products are still to be read. */
    final Verdict judgeBasket() {
        if (!hasHeadersShape()) {
            return Verdict.UNUSABLE;
        }
        boolean hasId = readBasketId();
        // A view has no order, so a row needs no id to be left out, unless the basket above might have the last word.
        if (hasId || !layout.getFillDown()) {
            testsFailed = filter.failedTests(record, testsFailed, hasId && continuesBasket);
            leftOut = filter.reasonFor(testsFailed);
        }
        // A row that is left out may still give its time to the next.
        boolean isSound = hasId && readTime();
        if (hasId && time != Timestamps.NOT_A_TIME && (time < layout.getSinceMs() || time > layout.getUntilMs())) {
            leftOut = Aside.NOT_CHOSEN;
            hasSkippedDates = true;
        }
        return leftOut != null ? Verdict.SKIPPED : isSound ? Verdict.SALE : Verdict.UNUSABLE;
    }

    private boolean hasHeadersShape() {
        int columns = layout.getHeader().size();
        if (layout.getBasketPerLine()) {
            return true;
        }
        if (record.filledFields() > columns && !layout.getNumbered()) {
            return refuse(fieldCount() + "; put quotes around a field that holds the separator");
        }
        if (record.fields() < (record.quoting() == CsvScanner.Quoting.STRAY ? columns : neededFields)) {
            return refuse(fieldCount() + "; write a separator for every field, even an empty one");
        }
        return true;
    }

    private String fieldCount() {
        return "the header has " + layout.getHeader().size() + " fields and this line has " + record.fields();
    }

    private boolean readBasketId() {
        continuesBasket = basketFields.length > 0;
        if (layout.getFillDown()
                && Arrays.stream(basketFields).allMatch(record::isEmpty)
                && !ids.current().isEmpty()) {
            return true;
        }
        for (int field : basketFields) {
            // The parts of an id that is made for totals are judged in their own roles.
            if (!hasMadeId && !isId(field, Column.BASKET_ID)) {
                return false;
            }
        }
        if (basketFields.length == 0 || ids.advance()) {
            basketTime = Timestamps.NOT_A_TIME;
            continuesBasket = false;
            hasRoundedId = splitsRoundedIds && isIdRounded();
        }
        return true;
    }

    private boolean isIdRounded() {
        for (int field : basketFields) {
            int end = record.end(field);
            if (end - record.start(field) > 4
                    && record.bytes()[end - 3] == '+'
                    && IdSpelling.isRounded(record.text(field))) {
                rulesApplied.add(Rule.ROUNDED_IDS);
                return true;
            }
        }
        return false;
    }

    /** Some exports give an order's time only on its first line. */
    private boolean readTime() {
        if (timeFields.length == 0) {
            return isNotFuture();
        }
        int first = timeFields[0];
        if (record.isEmpty(first)) {
            time = basketTime;
        } else if (layout.getCountsDays()) {
            time = timestamps.ofDayNumber(record.text(first));
        } else {
            time = periods == null ? Timestamps.NOT_A_TIME : periods.startOf(record, timeFields);
            time = time == Timestamps.NOT_A_TIME
                    ? parseTime(periods != null && periods.hasYearFirst(record, timeFields) ? 1 : 0)
                    : time;
        }
        if (time == Timestamps.NOT_A_TIME) {
            DateOrder order = Layout.dateOrderOf(layout);
            String written = Arrays.stream(timeFields).mapToObj(record::text).collect(Collectors.joining(" "));
            String orLikeOthers = order == null ? "" : ", or " + order.inWords() + " like the others";
            return refuse(
                    Column.TIMESTAMP,
                    written.strip(),
                    (periods == null
                                    ? "is not a time; write it like 2025-03-01T14:30:00"
                                    : "is not a period; write it like 2025-03-01, 2025-W07 or 2025-03")
                            + orLikeOthers);
        }
        basketTime = time;
        return isNotFuture();
    }

    /** Reads the time from its fields, after skipping some. */
    private long parseTime(int skipped) {
        int first = timeFields[skipped];
        try {
            return timeFields.length == skipped + 1
                    ? timestamps.parse(record.bytes(), record.start(first), record.end(first))
                    : timestamps.parse(record.text(first), record.text(timeFields[1]));
        } catch (BadInputException unsettledZone) {
            // A message has no file, and is rejected with its own place.
            throw chunk.getPath().isEmpty()
                    ? unsettledZone
                    : new BadInputException(
                            chunk.getSource() + ", line " + record.line() + ": " + unsettledZone.getMessage(),
                            unsettledZone);
        }
    }

    private boolean isNotFuture() {
        return time <= layout.getLatestAllowedMs()
                || refuse(
                        Rejection.FUTURE_TIME,
                        "the time " + Instant.ofEpochMilli(time)
                                + " is too far in the future; correct the till's clock, or check --timezone and --max-future");
    }

    static boolean isQuantity(long micros) {
        return micros != Amounts.NOT_A_NUMBER && micros <= MAX_QUANTITY_MICROS;
    }

    final boolean refuseQuantity(long micros, String written) {
        return refuse(
                Column.QUANTITY,
                written,
                micros == Amounts.NOT_A_NUMBER
                        ? "is not a number; write it like 2 or 0.75"
                        : "is over the limit of 10^9; use a larger unit");
    }

    @Override
    public String basketId() {
        return hasRoundedId ? ids.current() + BEFORE_TIME + basketTime : ids.current();
    }

    @Override
    public final boolean hasSkippedDates() {
        return hasSkippedDates;
    }

    /** Returns whether the line meets the condition for its price to be used. */
    final boolean keepsPrice() {
        return filter.keepsPrice(testsFailed);
    }

    @Override
    public final String storeId(TextCache cache) {
        return holdsId(storeField) ? record.text(storeField, cache) : "";
    }

    @Override
    public final long storeKey() {
        return holdsId(storeField) ? record.longHash(storeField) : 0;
    }

    @Override
    public final String customerId() {
        String id = holdsId(customerField) ? record.text(customerField) : "";
        String plain = respellsIds ? IdSpelling.plain(id) : id;
        return guests.matches(plain) ? "" : plain;
    }

    /** A sale still counts if its store or customer is missing, or is too long to be an id. */
    private boolean holdsId(int field) {
        return field >= 0
                && !record.isEmpty(field)
                && record.end(field) - record.start(field) <= MAX_ID_BYTES
                && !isPlaceholder(field);
    }

    /** Whether a field that is not empty holds a word for "no value", such as NULL. */
    final boolean isPlaceholder(int field) {
        return "(<#\\nNuU".indexOf(record.bytes()[record.start(field)]) >= 0
                && Placeholders.NO_ID.contains(record.text(field).toLowerCase(Locale.ROOT));
    }

    @Override
    public final boolean continuesBasket() {
        return continuesBasket;
    }

    @Override
    public final long timeToCarry() {
        return basketTime;
    }

    @Override
    public final long testsFailed() {
        return testsFailed;
    }

    @Override
    public final Set<String> testValuesMet() {
        return filter.valuesMet();
    }
}
