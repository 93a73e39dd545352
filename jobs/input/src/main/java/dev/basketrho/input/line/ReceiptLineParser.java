package dev.basketrho.input.line;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Micros;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.value.Amounts;
import dev.basketrho.input.value.DateOrder;
import dev.basketrho.input.value.Timestamps;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads lines that each hold one product of a basket. */
final class ReceiptLineParser extends LineParser {
    private static final long MAX_QUANTITY_MICROS = 1_000_000_000 * Micros.ONE;

    private final TableLayout layout;
    private final Map<Column, int[]> fields = new EnumMap<>(Column.class);
    private final int[] basketFields;
    private final int[] productFields;
    private final int[] timeFields;
    private final int quantityField;
    private final Column priceColumn;
    private final int priceField;
    private final int neededFields;
    private final boolean hasTimes;
    private final BasketIds ids;
    private final NonSales nonSales;
    private final Timestamps timestamps;
    private final Amounts quantities;
    private final Amounts prices;
    private long basketTime;

    ReceiptLineParser(CsvScanner record, FileChunk chunk, ZoneId zone, Clues clues) {
        super(record);
        layout = chunk.getLayout();
        Arrays.stream(Column.values()).forEach(column -> fields.put(column, Layout.fieldsOf(layout, column)));
        basketFields = fieldsOf(Column.BASKET_ID);
        productFields = fieldsOf(Column.PRODUCT_ID);
        timeFields = fieldsOf(Column.TIMESTAMP);
        quantityField = Arrays.stream(fieldsOf(Column.QUANTITY)).findFirst().orElse(-1);
        priceColumn = fieldsOf(Column.PRICE).length > 0 ? Column.PRICE : Column.LINE_TOTAL;
        priceField = Arrays.stream(fieldsOf(priceColumn)).findFirst().orElse(-1);
        // A converted row simply ends after its last value.
        neededFields = layout.getNumbered()
                ? 0
                : 1
                        + Stream.of(Column.BASKET_ID, Column.PRODUCT_ID, Column.TIMESTAMP, Column.QUANTITY, priceColumn)
                                .flatMapToInt(column -> Arrays.stream(fieldsOf(column)))
                                .max()
                                .orElseThrow();
        ids = new BasketIds(record, basketFields, chunk.getBasketAbove());
        nonSales = new NonSales(record, layout.getHeader(), basketFields[0], productFields[0], chunk.getSource());
        timestamps = new Timestamps(
                zone, layout.getDateOrder() == null ? null : DateOrder.valueOf(layout.getDateOrder()), clues.dates());
        quantities = new Amounts(layout.getDecimalComma().contains(Column.QUANTITY.title()), clues.quantities());
        prices = new Amounts(layout.getDecimalComma().contains(Column.PRICE.title()), clues.prices());
        basketTime = chunk.getTimeAboveMs();
        hasTimes = timeFields.length > 0 || layout.getTimeAboveIsDefault();
        time = layout.getTimeAboveIsDefault() ? basketTime : 0;
    }

    private int[] fieldsOf(Column column) {
        return requireNonNull(fields.get(column));
    }

    @Override
    Verdict judgeFields() {
        if (nonSales.startsLikeOne() && nonSales.isHeaderOrTotal()) {
            return Verdict.SKIPPED;
        }
        if (hasHeadersShape() && readBasketId() && readTime() && hasProduct() && readQuantity() && readPrice()) {
            return quantityMicros > 0 ? Verdict.SALE : Verdict.RETURN;
        }
        return nonSales.isTotalOrRule() || nonSales.isHeaderOrTotal() ? Verdict.SKIPPED : Verdict.UNUSABLE;
    }

    private boolean hasHeadersShape() {
        int columns = layout.getHeader().size();
        if (record.filledFields() > columns && !layout.getNumbered()) {
            return refuse(fieldCount() + "; put quotes around a field that holds the separator");
        }
        if (record.fields() < (record.quoting() == CsvScanner.Quoting.STRAY ? columns : neededFields)) {
            return refuse(fieldCount() + "; keep the separator of an empty field");
        }
        return true;
    }

    private String fieldCount() {
        return "the header has " + layout.getHeader().size() + " fields and this line has " + record.fields();
    }

    private boolean readBasketId() {
        if (layout.getFillDown()
                && Arrays.stream(basketFields).allMatch(record::isEmpty)
                && !ids.current().isEmpty()) {
            return true;
        }
        for (int field : basketFields) {
            if (!isId(field, Column.BASKET_ID)) {
                return false;
            }
        }
        if (ids.advance()) {
            basketTime = Timestamps.NOT_A_TIME;
        }
        return true;
    }

    /** Some exports give an order's time only on its first line. */
    private boolean readTime() {
        if (timeFields.length == 0) {
            return isNotFuture();
        }
        int first = timeFields[0];
        if (record.isEmpty(first)) {
            time = basketTime;
        } else {
            time = timeFields.length == 1
                    ? timestamps.parse(record.bytes(), record.start(first), record.end(first))
                    : timestamps.parse(record.text(first), record.text(timeFields[1]));
        }
        if (time == Timestamps.NOT_A_TIME) {
            return refuse(
                    Column.TIMESTAMP,
                    joined(timeFields),
                    "is not a time; write it like 2025-03-01T14:30:00, or check --date-order and --time-column");
        }
        basketTime = time;
        return isNotFuture();
    }

    private boolean isNotFuture() {
        return time <= layout.getLatestAllowedMs()
                || refuse(
                        Rejection.FUTURE_TIME,
                        "the time " + Instant.ofEpochMilli(time)
                                + " is too far in the future; set the till's clock, or check --timezone and --max-future");
    }

    private boolean hasProduct() {
        return isId(lacksSku() ? fieldsOf(Column.NAME)[0] : productFields[0], Column.PRODUCT_ID);
    }

    private boolean readQuantity() {
        if (quantityField < 0) {
            return true;
        }
        quantityMicros = amount(quantities, quantityField);
        if (quantityMicros == Amounts.NOT_A_NUMBER) {
            return refuse(Column.QUANTITY, record.text(quantityField), "is not a number; write it like 2 or 0.75");
        }
        return quantityMicros <= MAX_QUANTITY_MICROS
                || refuse(Column.QUANTITY, record.text(quantityField), "is over the limit of 10^9; use a larger unit");
    }

    private boolean readPrice() {
        priceMicros = 0;
        long amount = priceField < 0 || record.isEmpty(priceField) ? 0 : amount(prices, priceField);
        if (amount == Amounts.NOT_A_NUMBER) {
            return Placeholders.meansNoValue(record.text(priceField))
                    || refuse(
                            priceColumn,
                            record.text(priceField),
                            "is not a number; write it like 2.49, or leave it empty");
        }
        if (priceColumn == Column.LINE_TOTAL && amount > 0 && amount < Amounts.HUGE && quantityMicros > 0) {
            amount = Math.round((double) amount * Micros.ONE / (double) quantityMicros);
        }
        priceMicros = hasTimes ? Math.max(0, amount) : 0;
        return amount < Amounts.HUGE
                || refuse(priceColumn, record.text(priceField), "is not under the limit of 10^12; use a larger unit");
    }

    private long amount(Amounts amounts, int field) {
        return record.isEmpty(field)
                ? Amounts.NOT_A_NUMBER
                : amounts.parse(record.bytes(), record.start(field), record.end(field));
    }

    @Override
    public String basketId() {
        return ids.current();
    }

    @Override
    public long timeToCarry() {
        return basketTime;
    }

    @Override
    public int products() {
        return 1;
    }

    @Override
    public boolean lacksSku() {
        return layout.getNameForMissingId() && record.isEmpty(productFields[0]);
    }

    @Override
    public String product(int number, TextCache cache) {
        return text(lacksSku() ? fieldsOf(Column.NAME) : productFields, cache);
    }

    @Override
    public int productHash(int number) {
        int hash = 0;
        for (int field : lacksSku() ? fieldsOf(Column.NAME) : productFields) {
            hash = 31 * hash + (record.isEmpty(field) ? 0 : record.hash(field));
        }
        return hash;
    }

    @Override
    public List<Column> labelColumns() {
        return Column.LABELS.stream()
                .filter(column -> fieldsOf(column).length > 0)
                .toList();
    }

    @Override
    public String label(Column column, TextCache cache) {
        return text(fieldsOf(column), cache);
    }

    private String text(int[] parts, TextCache cache) {
        return parts.length == 1 && !record.isEmpty(parts[0])
                ? record.text(parts[0], cache)
                : joined(parts).intern();
    }

    /** Square calls an item's only variation "Regular". */
    private String joined(int[] parts) {
        return IntStream.range(0, parts.length)
                .mapToObj(
                        part -> part > 0 && record.text(parts[part]).equals("Regular") ? "" : record.text(parts[part]))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" "));
    }
}
