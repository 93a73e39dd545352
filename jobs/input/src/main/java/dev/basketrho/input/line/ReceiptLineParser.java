package dev.basketrho.input.line;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.Micros;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.value.Amounts;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads lines that each hold one product of a basket. */
final class ReceiptLineParser extends TableLineParser {

    private final Map<Column, int[]> fields = new EnumMap<>(Column.class);

    private final int[] productFields;

    private final int quantityField;
    private final Column priceColumn;
    private final int priceField;

    private final NonSales nonSales;

    private final Amounts quantities;
    private final Amounts prices;

    ReceiptLineParser(CsvScanner record, FileChunk chunk, ZoneId zone, Clues clues, RowFilter filter) {
        super(record, chunk, zone, clues, filter);
        Arrays.stream(Column.values()).forEach(column -> fields.put(column, Layout.fieldsOf(layout, column)));

        productFields = fieldsOf(Column.PRODUCT_ID);

        quantityField = fieldOf(Column.QUANTITY);
        priceColumn = priceColumn(layout);
        priceField = fieldOf(priceColumn);

        nonSales = new NonSales(
                record, layout.getHeader(), fieldsOf(Column.BASKET_ID)[0], productFields[0], chunk.getSource());

        quantities = new Amounts(layout.getDecimalComma().contains(Column.QUANTITY.title()), clues.quantities());
        prices = new Amounts(layout.getDecimalComma().contains(Column.PRICE.title()), clues.prices());
    }

    private int[] fieldsOf(Column column) {
        return requireNonNull(fields.get(column));
    }

    @Override
    Verdict judgeFields() {
        if (nonSales.startsLikeOne() && nonSales.isHeaderOrTotal()) {
            return Verdict.SKIPPED;
        }
        Verdict basket = judgeBasket();
        if (basket == Verdict.SALE && hasProduct() && readQuantity() && readPrice()) {
            return quantityMicros > 0 ? Verdict.SALE : Verdict.RETURN;
        }
        if (basket == Verdict.SKIPPED) {
            // A refund with a minus is a return, whatever else its row says.
            if ((leftOut == Aside.REFUNDED || leftOut == Aside.CANCELLED) && readQuantity() && quantityMicros <= 0) {
                leftOut = null;
                return Verdict.RETURN;
            }
            return Verdict.SKIPPED;
        }
        return nonSales.isTotalOrRule() || nonSales.isHeaderOrTotal() ? Verdict.SKIPPED : Verdict.UNUSABLE;
    }

    private boolean hasProduct() {
        return isId(lacksSku() ? fieldsOf(Column.NAME)[0] : productFields[0], Column.PRODUCT_ID);
    }

    private boolean readQuantity() {
        if (quantityField < 0) {
            return true;
        }
        quantityMicros = amount(quantities, quantityField);
        return isQuantity(quantityMicros) || refuseQuantity(quantityMicros, record.text(quantityField));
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
    public int products() {
        return 1;
    }

    @Override
    public boolean lacksSku() {
        return layout.getNameForMissingId() && (record.isEmpty(productFields[0]) || isPlaceholder(productFields[0]));
    }

    @Override
    public String product(int number, TextCache cache) {
        return text(lacksSku() ? fieldsOf(Column.NAME) : productFields, cache);
    }

    @Override
    public long productKey(int number) {
        return record.longHash(lacksSku() ? fieldsOf(Column.NAME) : productFields);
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
