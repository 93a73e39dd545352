package dev.basketrho.input;

import dev.basketrho.core.Micros;
import java.time.ZoneId;

/** Judges one record after another, and holds what it made of the last. The survey and the job share its verdicts. */
final class LineParser {
    enum Verdict {
        BLANK,
        SALE,
        RETURN,
        UNUSABLE
    }

    static final int MAX_ID_BYTES = 1_000;

    private static final long MAX_QUANTITY_MICROS = 1_000_000_000 * Micros.ONE;

    private final CsvScanner record;
    private final Header header;
    private final int neededFields;
    private final Timestamps timestamps;

    long time;
    long quantityMicros;

    /** 0 where there is none. Without a time there is no day to price, so there is none. */
    long priceMicros;

    String reason = "";

    LineParser(CsvScanner record, Header header, ZoneId zone) {
        this.record = record;
        this.header = header;
        neededFields = header.neededFields();
        timestamps = new Timestamps(zone);
        record.expectColumns(header.names().size());
    }

    Verdict judge() {
        if (record.filledFields() == 0) {
            return Verdict.BLANK;
        }
        boolean usable = hasHeadersShape()
                && hasId(Column.BASKET_ID)
                && hasId(Column.PRODUCT_ID)
                && parseQuantity()
                && parseTime()
                && parsePrice();
        if (!usable) {
            return Verdict.UNUSABLE;
        }
        return quantityMicros > 0 ? Verdict.SALE : Verdict.RETURN;
    }

    private boolean hasHeadersShape() {
        int columns = header.names().size();
        if (record.quoting() == CsvScanner.Quoting.UNCLOSED) {
            return refuse("a quote is opened and never closed; close it, and double any quote inside a field");
        }
        if (record.filledFields() > columns) {
            return refuse(fieldCount() + "; put quotes around a field that holds a comma");
        }
        if (record.fields() < (record.quoting() == CsvScanner.Quoting.STRAY ? columns : neededFields)) {
            return refuse(fieldCount() + "; keep the comma of an empty field");
        }
        return true;
    }

    private String fieldCount() {
        return "the header has " + header.names().size() + " fields and this line has " + record.fields();
    }

    private boolean hasId(Column column) {
        int field = header.positionOf(column);
        if (record.isEmpty(field)) {
            return refuse(column.title() + " is empty; every line needs one");
        }
        if (record.end(field) - record.start(field) > MAX_ID_BYTES) {
            return refuse(column.title() + " is over the limit of " + MAX_ID_BYTES + " bytes; shorten it");
        }
        return record.isUtf8(field) || refuse(column, "is not UTF-8; save the file as CSV UTF-8");
    }

    private boolean parseQuantity() {
        quantityMicros = header.has(Column.QUANTITY) ? amount(Column.QUANTITY) : Micros.ONE;
        if (quantityMicros == Amounts.NOT_A_NUMBER) {
            return refuse(Column.QUANTITY, "is not a number; write it like 2 or 0.75");
        }
        return quantityMicros <= MAX_QUANTITY_MICROS
                || refuse(Column.QUANTITY, "is over the limit of 10^9; use a larger unit");
    }

    private boolean parseTime() {
        int field = header.positionOf(Column.TIMESTAMP);
        time = field == Header.ABSENT ? 0 : timestamps.parse(record.bytes(), record.start(field), record.end(field));
        return time != Timestamps.NOT_A_TIME
                || refuse(Column.TIMESTAMP, "is not a time; write it like 2025-03-01T14:30:00");
    }

    private boolean parsePrice() {
        boolean given = header.has(Column.PRICE) && !record.isEmpty(header.positionOf(Column.PRICE));
        long price = given ? amount(Column.PRICE) : 0;
        if (price == Amounts.NOT_A_NUMBER) {
            return refuse(Column.PRICE, "is not a number; write it like 2.49, or leave it empty");
        }
        priceMicros = header.has(Column.TIMESTAMP) ? Math.max(0, price) : 0;
        return price < Amounts.HUGE || refuse(Column.PRICE, "is not under the limit of 10^12; use a larger unit");
    }

    private long amount(Column column) {
        int field = header.positionOf(column);
        return Amounts.parse(record.bytes(), record.start(field), record.end(field));
    }

    private boolean refuse(Column column, String fault) {
        return refuse(column.title() + " " + Excerpt.of(record.text(header.positionOf(column))) + " " + fault);
    }

    private boolean refuse(String why) {
        reason = why;
        return false;
    }
}
