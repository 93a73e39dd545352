package dev.basketrho.input.line;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.Micros;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.count.PromotionKinds;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.DiscountKind;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LineRules;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.value.Amounts;
import dev.basketrho.input.value.IdSpelling;
import dev.basketrho.input.value.NumberClues;
import dev.basketrho.input.value.Quantities;
import dev.basketrho.input.words.RowWords;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    private final int currentQuantityField;
    private final int discountField;
    private final int packSizeField;
    private final int promotionField;
    private final Map<String, String> promotionKinds = new HashMap<>();
    private final DiscountKind discountKind;
    private final boolean readsUnits;
    private final boolean dropsDiscountLines;
    private final boolean hasSharedIds;

    /** For the discount and the pack size, whose decimal marks say nothing about the other columns. */
    private final Amounts adjustments;

    /** The line's product id, if a rule has made it differ from the cell. */
    private @Nullable String changedId;

    private boolean hasNegativePrice;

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
        List<Integer> quantity = Layout.fieldList(layout, Column.QUANTITY);
        currentQuantityField = quantity.size() > 1 ? quantity.get(1) : -1;
        discountField = fieldOf(Column.DISCOUNT);
        packSizeField = fieldOf(Column.PACK_SIZE);
        promotionField = fieldOf(Column.PROMOTION) == discountField ? -1 : fieldOf(Column.PROMOTION);
        discountKind = DiscountKind.valueOf(layout.getDiscountKind());
        readsUnits = LineRules.has(layout, Rule.QUANTITY_UNITS);
        dropsDiscountLines = LineRules.has(layout, Rule.DISCOUNT_LINES);
        hasSharedIds = !layout.getSharedIds().isEmpty();
        adjustments = new Amounts(!layout.getDecimalComma().isEmpty(), new NumberClues());
    }

    private int[] fieldsOf(Column column) {
        return requireNonNull(fields.get(column));
    }

    @Override
    Verdict judgeFields() {
        if (nonSales.startsLikeOne() && nonSales.isHeaderOrTotal()) {
            return Verdict.SKIPPED;
        }
        changedId = null;
        Verdict basket = judgeBasket();
        if (basket == Verdict.SALE
                && hasProduct()
                && readQuantity()
                && readPrice()
                && subtractDiscount()
                && countSingleUnits()) {
            if (hasNegativePrice && quantityMicros > 0 && isDiscountLine()) {
                leftOut = Aside.DISCOUNT_LINES;
                return Verdict.SKIPPED;
            }
            return quantityMicros > 0 ? Verdict.SALE : Verdict.RETURN;
        }
        if (basket == Verdict.SKIPPED) {
            // A refund with a minus is a return, whatever else its row says.
            if ((leftOut == Aside.REFUNDED || leftOut == Aside.CANCELLED) && readQuantity() && quantityMicros <= 0) {
                leftOut = null;
                changeId();
                return Verdict.RETURN;
            }
            return Verdict.SKIPPED;
        }
        return nonSales.isTotalOrRule() || nonSales.isHeaderOrTotal() ? Verdict.SKIPPED : Verdict.UNUSABLE;
    }

    /** A negative amount on a receipt of its own may be a bookkeeping entry, which counts like any other unpriced line. */
    private boolean isDiscountLine() {
        return dropsDiscountLines
                && (layout.getDropsNegativePrices()
                        || continuesBasket
                        || RowWords.occursIn("discount", joined(productFields) + joined(fieldsOf(Column.NAME))));
    }

    private boolean hasProduct() {
        changeId();
        return isId(lacksSku() ? fieldsOf(Column.NAME)[0] : productFields[0], Column.PRODUCT_ID);
    }

    /** Most lines pass the tests on the bytes, which spares making a string of the id. */
    private void changeId() {
        int field = productFields[0];
        if (productFields.length > 1 || record.isEmpty(field)) {
            return;
        }
        int start = record.start(field);
        int end = record.end(field);
        int width = layout.getIdWidth();
        boolean mayChange = hasSharedIds
                || end - start < width
                || (width == IdSpelling.NO_ZEROS && record.bytes()[start] == '0')
                || (respellsIds && IdSpelling.mayBeDecorated(record.bytes(), start, end));
        if (!mayChange || lacksSku()) {
            return;
        }
        String written = record.text(field);
        String plain = noting(Rule.ID_SPELLING, written, respellsIds ? IdSpelling.plain(written) : written);
        String name = layout.getSharedIds().contains(plain) ? joined(fieldsOf(Column.NAME)) : "";
        String id = name.isEmpty() || name.getBytes(UTF_8).length > MAX_ID_BYTES
                ? noting(Rule.LEADING_ZEROS, plain, IdSpelling.atWidth(plain, width))
                : noting(Rule.SHARED_ID, plain, name);
        changedId = id.equals(written) ? null : id;
    }

    private String noting(Rule rule, String before, String after) {
        if (!after.equals(before)) {
            rulesApplied.add(rule);
        }
        return after;
    }

    private boolean readQuantity() {
        if (quantityField < 0) {
            return true;
        }
        int field = quantityField;
        if (hasValue(currentQuantityField) && !record.text(currentQuantityField).equals(record.text(field))) {
            field = currentQuantityField;
            rulesApplied.add(Rule.EDITED_ORDERS);
        }
        quantityMicros = Amounts.NOT_A_NUMBER;
        if (readsUnits && !record.isEmpty(field) && !Character.isDigit(record.bytes()[record.end(field) - 1] & 0xFF)) {
            quantityMicros = Quantities.withUnit(record.text(field), quantities);
        }
        if (quantityMicros == Amounts.NOT_A_NUMBER) {
            quantityMicros = amount(quantities, field);
        } else {
            rulesApplied.add(Rule.QUANTITY_UNITS);
        }
        return isQuantity(quantityMicros) || refuseQuantity(quantityMicros, record.text(field));
    }

    private boolean hasValue(int field) {
        return field >= 0 && !record.isEmpty(field) && !Placeholders.meansNoValue(record.text(field));
    }

    /** Exports write a discount with or without a minus. A cell with a percent sign is a percentage in any column. */
    private boolean subtractDiscount() {
        if (priceMicros == 0 || quantityMicros <= 0 || !hasValue(discountField)) {
            return true;
        }
        String written = record.text(discountField);
        byte[] number = written.replace("%", "").strip().getBytes(UTF_8);
        long discount = adjustments.parse(number, 0, number.length);
        if (discount == Amounts.NOT_A_NUMBER) {
            return refuse(Column.DISCOUNT, written, "is not a number; write it like 0.50 or 15%, or leave it empty");
        }
        double off = (written.contains("%") ? DiscountKind.PERCENT : discountKind)
                .offEachUnit(units(Math.abs(discount)), units(priceMicros), units(quantityMicros));
        priceMicros = Math.max(0, priceMicros - Math.round(off * Micros.ONE));
        return true;
    }

    private boolean countSingleUnits() {
        long size = hasValue(packSizeField) ? amount(adjustments, packSizeField) : 0;
        if (size == 0) {
            return true;
        } else if (size < 0) {
            return refuse(
                    Column.PACK_SIZE,
                    record.text(packSizeField),
                    "is not a positive number; write it like 12, or leave it empty");
        }
        quantityMicros = Math.round((double) quantityMicros * units(size));
        priceMicros = Math.min(Amounts.HUGE - 1, Math.round((double) priceMicros / units(size)));
        return isQuantity(quantityMicros) || refuseQuantity(quantityMicros, Micros.toText(quantityMicros));
    }

    private static double units(long micros) {
        return (double) micros / Micros.ONE;
    }

    private boolean readPrice() {
        priceMicros = 0;
        long amount = priceField < 0 || record.isEmpty(priceField) ? 0 : amount(prices, priceField);
        hasNegativePrice = amount < 0 && amount != Amounts.NOT_A_NUMBER;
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
        priceMicros = keepsPrice() ? Math.max(0, amount) : 0;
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
        return changedId != null ? changedId.intern() : text(lacksSku() ? fieldsOf(Column.NAME) : productFields, cache);
    }

    @Override
    public long productKey(int number) {
        if (changedId != null) {
            byte[] id = changedId.getBytes(UTF_8);
            return CsvScanner.longHash(id, 0, id.length);
        }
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

    @Override
    public String promotion(TextCache cache) {
        return promotionField < 0 || record.isEmpty(promotionField)
                ? ""
                : promotionKinds.computeIfAbsent(record.text(promotionField, cache), PromotionKinds::of);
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
