package dev.basketrho.input.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.state.BasketRow;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.Micros;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.RowForm;
import dev.basketrho.input.layout.WideTables;
import dev.basketrho.input.text.CellLists;
import dev.basketrho.input.text.CountedItem;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.value.Amounts;
import dev.basketrho.input.value.NumberClues;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads rows that each hold a whole basket: in a list, in several cells, or as a flag for each product. */
final class BasketRowParser extends TableLineParser {
    private static final int MOST_REMEMBERED = 10_000;

    private final BasketRow row;
    private final RowForm form;
    private final int[] fields;
    private final @Nullable String idPrefix;
    private final long offset;
    private final Amounts amounts;
    private final Amounts counts = new Amounts(false, new NumberClues());
    private final TextCache texts = new TextCache();
    private final Map<String, Integer> flags = new HashMap<>();
    private final List<String> products = new ArrayList<>();
    private final LongArrayList quantities = new LongArrayList();

    BasketRowParser(CsvScanner record, FileChunk chunk, ZoneId zone, Clues clues, RowFilter filter) {
        super(record, chunk, zone, clues, filter);
        row = chunk.getLayout().getBasketRow();
        form = RowForm.of(row);
        offset = chunk.getOffset();
        fields = row.getFields().stream().mapToInt(field -> field).toArray();
        idPrefix = Layout.fieldsOf(layout, Column.BASKET_ID).length > 0 ? null : MadeUpIds.prefixOf(chunk);
        amounts = new Amounts(layout.getDecimalComma().contains(Column.QUANTITY.title()), clues.quantities());
    }

    @Override
    Verdict judgeFields() {
        products.clear();
        quantities.clear();
        if (!layout.getBasketPerLine() && (NonSales.isTotal(record.text(0)) || repeatsHeader())) {
            return Verdict.SKIPPED;
        }
        Verdict basket = judgeBasket();
        if (basket != Verdict.SALE) {
            return basket;
        }
        boolean isSound =
                switch (form) {
                    case LIST -> readList();
                    case CELLS -> readCells();
                    case WIDE -> readFlags();
                };
        if (!isSound) {
            return Verdict.UNUSABLE;
        }
        return products.isEmpty()
                ? Verdict.SKIPPED
                : quantities.longStream().anyMatch(quantity -> quantity > 0) ? Verdict.SALE : Verdict.RETURN;
    }

    private boolean repeatsHeader() {
        return IntStream.range(0, layout.getHeader().size())
                .allMatch(field -> record.text(field).equals(layout.getHeader().get(field)));
    }

    private boolean readList() {
        String list = fields.length == 0 ? record.raw().strip() : record.text(fields[0]);
        return Placeholders.pads(list)
                || CellLists.split(list, row.getListSeparator()).stream().allMatch(this::addItem);
    }

    private boolean readCells() {
        IntStream cells =
                layout.getBasketPerLine() ? IntStream.range(fields[0], record.fields()) : Arrays.stream(fields);
        return cells.filter(field -> !record.isEmpty(field))
                .mapToObj(field -> record.text(field, texts))
                .filter(cell -> !(row.getIsPadded() && Placeholders.pads(cell)))
                .allMatch(this::addItem);
    }

    private boolean addItem(String text) {
        CountedItem item = row.getHasCounts() ? CountedItem.of(text) : new CountedItem(text, "");
        byte[] count = item.count().getBytes(UTF_8);
        if (item.product().isEmpty()
                || item.product().getBytes(UTF_8).length > MAX_ID_BYTES
                || item.product().indexOf('\uFFFD') >= 0) {
            return refuse(
                    Column.PRODUCT_ID,
                    text,
                    "names no product, is not UTF-8, or is over the limit of " + MAX_ID_BYTES
                            + " bytes; check the list");
        }
        return add(item.product(), count.length == 0 ? Micros.ONE : counts.parse(count, 0, count.length), item.count());
    }

    private boolean readFlags() {
        if (flags.size() > MOST_REMEMBERED) {
            flags.clear();
        }
        for (int field : fields) {
            String cell = record.isEmpty(field) ? "" : record.text(field, texts);
            int flag = flags.computeIfAbsent(cell, WideTables::flag);
            long quantity = flag >= 0
                    ? flag * Micros.ONE
                    : amounts.parse(record.bytes(), record.start(field), record.end(field));
            if (quantity != 0 && !add(layout.getHeader().get(field), quantity, cell)) {
                return false;
            }
        }
        return true;
    }

    private boolean add(String product, long quantity, String written) {
        products.add(product.intern());
        quantities.add(quantity);
        return isQuantity(quantity) || refuseQuantity(quantity, written);
    }

    /** Many JSON records may share a line, so a row with no id goes by its offset. */
    @Override
    public String basketId() {
        return idPrefix == null ? super.basketId() : idPrefix + (offset + record.position());
    }

    @Override
    public int products() {
        return products.size();
    }

    @Override
    public String product(int number, TextCache cache) {
        return products.get(number);
    }

    @Override
    public long quantityMicros(int number) {
        return quantities.getLong(number);
    }

    @Override
    public long productKey(int number) {
        return products.get(number).chars().asLongStream().reduce(1, (hash, c) -> HashCommon.mix(hash + c));
    }
}
