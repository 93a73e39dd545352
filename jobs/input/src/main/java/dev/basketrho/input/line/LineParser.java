package dev.basketrho.input.line;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.file.Limits;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.value.Timestamps;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges the scanner's current record, and holds what it made of it. */
@Internal
public abstract sealed class LineParser permits TableLineParser, BasketLineParser {
    /** What a line is. */
    public enum Verdict {
        /** Nothing at all, so not counted as a line. */
        EMPTY,
        /** A row of empty fields, a total, the header again, or a row that is left out. */
        SKIPPED,
        SALE,
        RETURN,
        UNUSABLE
    }

    static final int MAX_ID_BYTES = 1_000;

    final CsvScanner record;
    final TableLayout layout;
    long time;
    long quantityMicros = Micros.ONE;
    long priceMicros;

    @Nullable
    Aside leftOut;

    final Set<Rule> rulesApplied = EnumSet.noneOf(Rule.class);
    private @Nullable CustomerMask mask;
    private String reason = "";
    private Rejection rejection = Rejection.MALFORMED;

    LineParser(CsvScanner record, TableLayout layout) {
        this.layout = layout;
        this.record = record;
    }

    /** The chunk gives the layout, and what the line above it leaves for the first line. */
    public static LineParser of(CsvScanner record, FileChunk chunk, ZoneId zone, Clues clues) {
        return of(record, chunk, zone, clues, new RowFilter(chunk.getLayout()));
    }

    /** The same, with a filter that has already been made for the chunk's layout. */
    public static LineParser of(CsvScanner record, FileChunk chunk, ZoneId zone, Clues clues, RowFilter filter) {
        if (chunk.getLayout().getBasketRow() != null) {
            return new BasketRowParser(record, chunk, zone, clues, filter);
        }
        return chunk.getLayout().getBasketPerLine()
                ? new BasketLineParser(record, chunk)
                : new ReceiptLineParser(record, chunk, zone, clues, filter);
    }

    public final Verdict judge() {
        leftOut = null;
        if (record.isFaulty()) {
            refuse(record.text(0));
            return Verdict.UNUSABLE;
        } else if (record.filledFields() == 0) {
            return record.fields() > 1 ? Verdict.SKIPPED : Verdict.EMPTY;
        } else if (record.length() == Placeholders.CODE_FENCE.length()
                && record.raw().equals(Placeholders.CODE_FENCE)) {
            return Verdict.SKIPPED;
        } else if (record.quoting() == CsvScanner.Quoting.UNCLOSED) {
            refuse("a quote is opened and never closed; close it, and double any quote inside a field");
            return Verdict.UNUSABLE;
        } else if (record.length() > Limits.MAX_FIELD_BYTES
                && IntStream.range(0, record.fields())
                        .anyMatch(field -> record.end(field) - record.start(field) > Limits.MAX_FIELD_BYTES)) {
            refuse("a field is over the limit of 128 KiB; leave it out of the export");
            return Verdict.UNUSABLE;
        }
        return judgeFields();
    }

    abstract Verdict judgeFields();

    /** The basket id of the last line that had one. The same id on neighbouring lines is usually the same object. */
    public abstract String basketId();

    /** How many products a sale line holds. */
    public abstract int products();

    public abstract String product(int number, TextCache cache);

    /** A cheap stand-in for the product's id. */
    public int productHash(int number) {
        return Long.hashCode(productKey(number));
    }

    /** The same, and as good as unique. */
    public abstract long productKey(int number);

    /** That of one product, where a line has several. */
    public long quantityMicros(int number) {
        return quantityMicros;
    }

    /** Why a skipped line is left out; null if it is no row of data. */
    public final @Nullable Aside leftOut() {
        return leftOut;
    }

    /** Returns the rules that have changed a value of some line so far. */
    public final Set<Rule> rulesApplied() {
        return rulesApplied;
    }

    /** Returns whether --since or --until has left out some line so far. */
    public boolean hasSkippedDates() {
        return false;
    }

    /** What a following line of this basket may inherit. */
    public long testsFailed() {
        return 0;
    }

    public Set<String> testValuesMet() {
        return Set.of();
    }

    /** The columns among {@link Column#LABELS} that the table has. */
    public List<Column> labelColumns() {
        return List.of();
    }

    /** Empty if the line gives none. */
    public String label(Column column, TextCache cache) {
        return "";
    }

    /** Returns the line's store, or an empty text if it names none. */
    public String storeId(TextCache cache) {
        return "";
    }

    /** Returns a hash of the line's store, or 0 if it names none. */
    public long storeKey() {
        return 0;
    }

    /** Returns the line's customer, or an empty text if it names none or a guest. */
    public String customerId() {
        return "";
    }

    /** Returns the line's kind of promotion, or an empty text if it has none. */
    public String promotion(TextCache cache) {
        return "";
    }

    /** Whether the name stands in for an empty SKU on this line. */
    public boolean lacksSku() {
        return false;
    }

    /** Returns whether the line has the same basket id as the last line that had one. */
    public boolean continuesBasket() {
        return false;
    }

    /** The time that a following line of this basket may leave out. */
    public long timeToCarry() {
        return Timestamps.NOT_A_TIME;
    }

    /** 0 if the table has no times. */
    public final long time() {
        return time;
    }

    public final long quantityMicros() {
        return quantityMicros;
    }

    /** The unit price; 0 where there is none. */
    public final long priceMicros() {
        return priceMicros;
    }

    /** Why the line is unusable. It does not quote the customer. */
    public final String reason() {
        return reason.indexOf('\'') < 0 ? reason : masked().maskIn(reason);
    }

    /** Returns the line as it may be quoted, which is without its customer. */
    public final MaskedText masked() {
        if (mask == null) {
            mask = new CustomerMask(layout);
        }
        return mask.apply(record);
    }

    public final Rejection rejection() {
        return rejection;
    }

    final boolean isId(int field, Column column) {
        if (record.isEmpty(field)) {
            return refuse(
                    Rejection.BAD_ID,
                    column.title() + " is empty; every line needs one"
                            + (column == Column.BASKET_ID ? ", unless --fill-down takes it from the line above" : ""));
        }
        if (record.end(field) - record.start(field) > MAX_ID_BYTES) {
            return refuse(
                    Rejection.BAD_ID, column.title() + " is over the limit of " + MAX_ID_BYTES + " bytes; shorten it");
        }
        return record.isUtf8(field)
                || refuse(
                        column,
                        record.text(field),
                        "is not UTF-8; give the file's --encoding, or save it as CSV UTF-8");
    }

    final boolean refuse(Column column, String value, String fault) {
        return refuse(Rejection.forBad(column), column.title() + " " + Excerpt.of(value) + " " + fault);
    }

    final boolean refuse(String why) {
        return refuse(Rejection.MALFORMED, why);
    }

    final boolean refuse(Rejection kind, String why) {
        rejection = kind;
        reason = why;
        return false;
    }
}
