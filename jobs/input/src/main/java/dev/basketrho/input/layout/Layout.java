package dev.basketrho.input.layout;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.input.text.CsvScanner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's layout, and where its data begins.
 *
 * @param rowsAbove the title rows before the header
 */
public record Layout(TableLayout stored, int dataOffset, long dataLine, int rowsAbove) {
    private static final int MOST_NAMES_SHOWN = 12;

    /** The fields that make up a column; none if the table lacks it. */
    public static int[] fieldsOf(TableLayout layout, Column column) {
        return layout.getColumns().getOrDefault(column.title(), List.of()).stream()
                .mapToInt(field -> field)
                .toArray();
    }

    public static CsvScanner scanner(
            TableLayout layout, byte[] bytes, int start, int end, long firstLine, String source) {
        CsvScanner scanner =
                new CsvScanner(bytes, start, end, firstLine, layout.getSeparator(), layout.getNumbered(), source);
        if (!layout.getBasketPerLine()) {
            scanner.expectColumns(layout.getHeader().size());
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
                + (stored.getBasketPerLine() ? ", a basket a line" : "")
                + (rowsAbove == 0 ? "" : ", " + rowsAbove + (rowsAbove == 1 ? " row" : " rows") + " above the header");
    }

    /** For example "basket_id (InvoiceNo), quantity". */
    public String describeColumns() {
        return Arrays.stream(Column.values())
                .filter(this::has)
                .map(column -> {
                    String names = names(column, " + ");
                    return names.equalsIgnoreCase(column.title())
                            ? column.title()
                            : column.title() + " (" + names + ")";
                })
                .collect(Collectors.joining(", "));
    }

    public String describeUnused() {
        List<String> unused = unused().toList();
        return unused.stream().limit(MOST_NAMES_SHOWN).collect(Collectors.joining(", "))
                + (unused.size() > MOST_NAMES_SHOWN ? ", ..." : "");
    }

    /** The --basket-column that would tell stores and tills apart, if the table has them and the basket id does not. */
    public Optional<String> widerBasketId() {
        List<String> places =
                unused().filter(name -> ColumnNames.is("place", name)).toList();
        return places.isEmpty() || fieldsOf(stored, Column.BASKET_ID).length != 1
                ? Optional.empty()
                : Optional.of(String.join(",", places) + "," + names(Column.BASKET_ID, ","));
    }

    private String names(Column column, String between) {
        return Arrays.stream(fieldsOf(stored, column))
                .mapToObj(stored.getHeader()::get)
                .collect(Collectors.joining(between));
    }

    private Stream<String> unused() {
        Set<Integer> used =
                stored.getColumns().values().stream().flatMap(List::stream).collect(Collectors.toSet());
        return IntStream.range(0, stored.getHeader().size())
                .filter(field -> !used.contains(field))
                .mapToObj(stored.getHeader()::get)
                .filter(name -> !name.isEmpty());
    }
}
