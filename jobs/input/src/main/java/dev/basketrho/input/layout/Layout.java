package dev.basketrho.input.layout;

import dev.basketrho.avro.state.RowTest;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.value.DateOrder;
import dev.basketrho.input.words.ColumnNames;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's layout, and where its data begins.
 *
 * @param rowsAbove the title rows before the header
 * @param reasons what the rules made of it, in lines for the user
 */
@Internal
public record Layout(TableLayout stored, int dataOffset, long dataLine, int rowsAbove, List<String> reasons) {
    private static final int MOST_NAMES_SHOWN = 12;

    public Layout(TableLayout stored, int dataOffset, long dataLine, int rowsAbove) {
        this(stored, dataOffset, dataLine, rowsAbove, List.of());
    }

    public Layout because(List<String> more) {
        return new Layout(stored, dataOffset, dataLine, rowsAbove, Lists.concat(reasons, more));
    }

    /** Returns a layout of one product a line, with no convention or rule applied yet. */
    static TableLayout plain(
            char separator, boolean numbered, List<String> header, Map<String, List<Integer>> columns) {
        return new TableLayout(
                (int) separator,
                numbered,
                false,
                header,
                columns,
                false,
                false,
                null,
                List.of(),
                false,
                Long.MAX_VALUE);
    }

    /** Returns null while the order is not settled. */
    public static @Nullable DateOrder dateOrderOf(TableLayout layout) {
        return layout.getDateOrder() == null ? null : DateOrder.valueOf(layout.getDateOrder());
    }

    /** Whether a row is a whole basket. */
    public static boolean hasBasketRows(TableLayout layout) {
        return layout.getBasketPerLine() || layout.getBasketRow() != null;
    }

    /** The fields that no column and no basket's products take. Those of the store, the customer and the promotion are among them, as they may have a second role. */
    public static List<Integer> unusedFields(TableLayout layout) {
        Set<Integer> used = Arrays.stream(Column.values())
                .filter(column -> !Column.SHARING.contains(column))
                .flatMap(column -> fieldList(layout, column).stream())
                .collect(Collectors.toCollection(HashSet::new));
        if (layout.getBasketRow() != null) {
            used.addAll(layout.getBasketRow().getFields());
        }
        return Lists.positions(layout.getHeader(), field -> !used.contains(field));
    }

    /** The fields that make up a column; none if the table lacks it. */
    public static List<Integer> fieldList(TableLayout layout, Column column) {
        return layout.getColumns().getOrDefault(column.title(), List.of());
    }

    /** The same as an array, for code that runs for each line. */
    public static int[] fieldsOf(TableLayout layout, Column column) {
        List<Integer> listed = fieldList(layout, column);
        int[] fields = new int[listed.size()];
        Arrays.setAll(fields, listed::get);
        return fields;
    }

    public static CsvScanner scanner(
            TableLayout layout, byte[] bytes, int start, int end, long firstLine, String source) {
        CsvScanner scanner =
                new CsvScanner(bytes, start, end, firstLine, layout.getSeparator(), layout.getNumbered(), source);
        if (!layout.getBasketPerLine() && layout.getHeader().size() > 1) {
            scanner.expectColumns(layout.getHeader().size());
        }
        if (layout.getBackslashEscapes()) {
            scanner.expectBackslashes();
        }
        return scanner;
    }

    public boolean has(Column column) {
        return stored.getColumns().containsKey(column.title());
    }

    /** For example "separated by semicolons, 2 rows above the header"; empty if there is nothing to say. */
    public String describeShape() {
        String separator =
                switch (stored.getSeparator()) {
                    case ',' -> "commas";
                    case ';' -> "semicolons";
                    case '\t' -> "tabs";
                    case '|' -> "bars";
                    case ' ' -> "spaces";
                    default -> "'" + (char) stored.getSeparator() + "'";
                };
        return (stored.getNumbered() ? "" : ", separated by " + separator)
                + (hasBasketRows(stored) ? ", one basket per line" : "")
                + (rowsAbove == 0 ? "" : ", " + rowsAbove + (rowsAbove == 1 ? " row" : " rows") + " above the header");
    }

    /** For example "basket_id (InvoiceNo), quantity". */
    public String describeColumns() {
        return Arrays.stream(Column.values())
                .filter(column -> has(column) && !(column == Column.BASKET_ID && Totals.hasMadeId(stored)))
                .map(column -> {
                    String names = names(column, " + ");
                    return names.equalsIgnoreCase(column.title())
                            ? column.title()
                            : column.title() + " (" + names + ")";
                })
                .collect(Collectors.joining(", "));
    }

    public String describeUnused() {
        Set<Integer> read = Stream.concat(
                        stored.getRowTests().stream().map(RowTest::getField),
                        Column.SHARING.stream().flatMap(column -> fieldList(stored, column).stream()))
                .collect(Collectors.toSet());
        List<String> unused = unusedFields(stored).stream()
                .filter(field -> !read.contains(field))
                .map(stored.getHeader()::get)
                .filter(name -> !name.isEmpty())
                .toList();
        return Excerpt.list(unused, MOST_NAMES_SHOWN, ", ...");
    }

    /** The --basket-column that would tell stores and tills apart, if the table has them and the basket id does not. */
    public Optional<String> widerBasketId() {
        List<String> places = unusedFields(stored).stream()
                .map(stored.getHeader()::get)
                .filter(name -> ColumnNames.USUAL.isAny(name, "place"))
                .toList();
        return places.isEmpty() || fieldsOf(stored, Column.BASKET_ID).length != 1
                ? Optional.empty()
                : Optional.of(String.join(",", places) + "," + names(Column.BASKET_ID, ","));
    }

    private String names(Column column, String between) {
        return fieldList(stored, column).stream().map(stored.getHeader()::get).collect(Collectors.joining(between));
    }
}
