package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.Sources.Attempt;
import dev.basketrho.input.Sources.Source;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.RowWriter;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LayoutDetector;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives the lines of one table the columns of their orders, which are in another. The orders are held in memory. */
final class OrderJoin {
    private static final long MAX_ORDER_BYTES = 256 << 20;
    private static final int BLOCK_BYTES = 8 << 20;
    private static final String BETWEEN_CELLS = "\u001F";

    /** Under these names an order's column would pass for the line's. */
    private static final String[] LINE_KINDS = {
        "product",
        "product-or-name",
        "name",
        "quantity",
        "price",
        "total",
        "category",
        "maybe-quantity",
        "maybe-price",
        "maybe-total",
        "maybe-name"
    };

    private final List<Source> orders;
    private final Map<Table, Source> lines;
    private final Path scratch;

    /** Each order's fields as one text, which takes a fraction of the memory of a list. */
    private final Map<String, byte[]> rows = new HashMap<>();

    private OrderJoin(List<Source> orders, Map<Table, Source> lines, Path scratch) {
        this.orders = orders;
        this.lines = lines;
        this.scratch = scratch;
    }

    /** Empty unless some tables have one row for each order, and for most of the lines' orders. */
    static Optional<OrderJoin> among(List<Table> tables, LayoutOptions options, Path scratch) {
        // The user's other columns may be in either table.
        Map<Column, List<String>> ids = new HashMap<>(options.columns());
        ids.keySet().retainAll(Set.of(Column.BASKET_ID, Column.PRODUCT_ID));
        Function<Map<Column, List<String>>, LayoutOptions> naming =
                columns -> new LayoutOptions(options.separator(), LayoutOptions.Shape.LINES, columns, false);
        Map<Column, List<String>> basket = new HashMap<>(ids);
        basket.remove(Column.PRODUCT_ID);
        Map<Table, Source> lines = new LinkedHashMap<>();
        Map<List<String>, List<Source>> others = new LinkedHashMap<>();
        for (Table table : tables) {
            Attempt asLines = Attempt.of(table, each -> LayoutDetector.ofReceipts(each, naming.apply(ids)));
            if (asLines.hasReceiptLines()) {
                lines.put(table, asLines.source());
            } else {
                asOrders(table, naming.apply(basket))
                        .or(() -> asOrders(table, naming.apply(Map.of(Column.BASKET_ID, List.of("id")))))
                        .ifPresent(layout -> others.computeIfAbsent(
                                        layout.stored().getHeader(), first -> new ArrayList<>())
                                .add(new Source(table, layout)));
            }
        }
        return others.values().stream()
                .filter(orders -> !lines.isEmpty()
                        && (hasOrderId(orders.get(0)) || orders.get(0).layout().has(Column.TIMESTAMP)))
                .sorted(Comparator.comparing(orders -> !orders.get(0).layout().has(Column.TIMESTAMP)))
                .map(orders -> new OrderJoin(orders, lines, scratch))
                .filter(join -> join.loadOrders() && join.coversLines())
                .findFirst();
    }

    /** A bare "id" may as well be a product's, or a customer's. */
    private static boolean hasOrderId(Source orders) {
        TableLayout layout = orders.layout().stored();
        return !ColumnNames.plain(layout.getHeader().get(Layout.fieldsOf(layout, Column.BASKET_ID)[0]))
                .equals("id");
    }

    private static Optional<Layout> asOrders(Table table, LayoutOptions options) {
        return Attempt.of(table, each -> LayoutDetector.ofOrders(each, options)).layout();
    }

    /** False if an id has two different rows, as in a table of payments. */
    private boolean loadOrders() {
        if (orders.stream().mapToLong(Source::length).sum() > MAX_ORDER_BYTES) {
            throw new BadInputException(
                    orders.get(0).table().source()
                            + ": the table of orders is over the limit of 256 MiB for a join with the table of their lines. Export the orders and their lines as one table.");
        }
        return orders.stream()
                .allMatch(source -> scan(source, record -> {
                    byte[] row = String.join(BETWEEN_CELLS, record.texts()).getBytes(UTF_8);
                    String id = idOf(record, source.layout());
                    byte[] earlier = id.isEmpty() || record.isFaulty() ? null : rows.putIfAbsent(id, row);
                    return earlier == null || Arrays.equals(earlier, row);
                }));
    }

    private boolean coversLines() {
        List<Boolean> found = new ArrayList<>();
        for (Source source : lines.values()) {
            int enough = found.size() + 1_000;
            scan(source, record -> found.add(rows.containsKey(idOf(record, source.layout()))) && found.size() < enough);
        }
        return 2 * Collections.frequency(found, true) > found.size();
    }

    boolean isOrders(Table table) {
        return orders.stream().anyMatch(source -> source.table().equals(table));
    }

    String reason() {
        return Rule.JOIN.because("each receipt line is joined to its order's row in "
                + Excerpt.first(orders.get(0).table().source(), orders.size()));
    }

    /** Empty if it is no table of lines. */
    Optional<Table> withOrders(Table table) {
        return Optional.ofNullable(lines.get(table)).map(source -> {
            Path copy = scratch.resolve(UUID.nameUUIDFromBytes(
                            table.text().toAbsolutePath().toString().getBytes(UTF_8)) + ".joined");
            try {
                Files.createDirectories(scratch);
                try (RowWriter out = new RowWriter(Files.newBufferedWriter(copy), table.source())) {
                    scan(source, record -> write(record, source.layout(), out));
                }
            } catch (IOException | UncheckedIOException e) {
                throw FileBytes.unwritable(scratch, "a joined copy of " + table.source(), e);
            }
            List<String> header = joinedHeader(source.layout().stored().getHeader());
            return new Table(copy, table.source(), table.name(), table.format(), true, header, List.of());
        });
    }

    private List<String> joinedHeader(List<String> own) {
        Set<String> taken = own.stream().map(ColumnNames::plain).collect(Collectors.toSet());
        List<String> header = new ArrayList<>(own);
        for (String name : orders.get(0).layout().stored().getHeader()) {
            boolean clashes = taken.contains(ColumnNames.plain(name)) || ColumnNames.ALL.isAny(name, LINE_KINDS);
            header.add(clashes ? name + " of the order" : name);
        }
        return header;
    }

    private boolean write(CsvScanner record, Layout layout, RowWriter out) {
        int width = layout.stored().getHeader().size();
        byte[] order = rows.get(idOf(record, layout));
        try {
            if (record.isFaulty()) {
                out.fault(record.line(), record.text(0), record.raw());
            } else if (record.quoting() == CsvScanner.Quoting.UNCLOSED
                    || (record.filledFields() > width && !layout.stored().getNumbered())) {
                out.fault(
                        record.line(),
                        "the fields do not match the header; put quotes around a field that holds the separator, and double any quote inside it",
                        record.raw());
            } else if (record.texts().equals(layout.stored().getHeader())) {
                out.row(record.line(), List.of("", ""));
            } else if (order == null && !layout.has(Column.TIMESTAMP)) {
                out.fault(
                        record.line(),
                        "the order " + Excerpt.of(idOf(record, layout)) + " is not in "
                                + orders.get(0).table().name()
                                + "; export the orders and their lines for the same period",
                        record.raw());
            } else {
                List<String> own =
                        IntStream.range(0, width).mapToObj(record::text).toList();
                List<String> ofOrder =
                        order == null ? List.of() : List.of(new String(order, UTF_8).split(BETWEEN_CELLS, -1));
                out.row(record.line(), Lists.concat(own, ofOrder));
            }
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String idOf(CsvScanner record, Layout layout) {
        return Arrays.stream(Layout.fieldsOf(layout.stored(), Column.BASKET_ID))
                .mapToObj(record::text)
                .collect(Collectors.joining(BETWEEN_CELLS));
    }

    /** Gives each record that has something in it, until the visitor answers false. Returns whether it got to the end. */
    private static boolean scan(Source source, Predicate<CsvScanner> visitor) {
        Table table = source.table();
        Layout layout = source.layout();
        long length = source.length();
        long line = layout.dataLine();
        for (long offset = layout.dataOffset(); offset < length; ) {
            byte[] bytes = FileBytes.read(
                    table.text(), offset, (int) Math.min(length - offset, BLOCK_BYTES + CsvScanner.MAX_RECORD_BYTES));
            CsvScanner record = Layout.scanner(layout.stored(), bytes, 0, bytes.length, line, table.source());
            while (record.position() < BLOCK_BYTES && record.next()) {
                if (record.filledFields() > 0 && !visitor.test(record)) {
                    return false;
                }
            }
            offset += bytes.length == 0 ? length : record.position();
            line = record.nextLine();
        }
        return true;
    }
}
