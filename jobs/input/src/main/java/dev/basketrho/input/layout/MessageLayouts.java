package dev.basketrho.input.layout;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The layouts of the rows that messages are turned into. */
@Internal
public final class MessageLayouts {
    private MessageLayouts() {}

    /**
     * An option may name a field that this message has no value for. Producers often leave such a field out, but a
     * quantity or a time must at least be null, so that a misspelt option cannot change the counts.
     */
    public static TableLayout of(List<String> fields, List<String> nullFields, LayoutOptions options, String source) {
        List<Column> required = List.of(Column.BASKET_ID, Column.PRODUCT_ID);
        Map<Column, List<String>> named = new HashMap<>(options.columns());
        Set<Column> absent =
                new ColumnMatch(Lists.concat(fields, nullFields), named, false, Set.of()).notFound.keySet();
        for (Column column : new ColumnMatch(fields, options.columns(), false, Set.of()).notFound.keySet()) {
            boolean shapesCounts = column == Column.QUANTITY || column == Column.TIMESTAMP;
            if (!required.contains(column) && !(shapesCounts && absent.contains(column))) {
                named.put(column, List.of("none"));
            }
        }
        if (options.listSeparator() != null) {
            ColumnNames.ALL
                    .fields(fields, "list")
                    .forEach(field -> named.putIfAbsent(Column.PRODUCT_ID, List.of(fields.get(field))));
        }
        ColumnMatch match = new ColumnMatch(fields, named, false, Set.of());
        TableLayout layout;
        if (options.sales().totals()) {
            layout = Totals.layoutOf(match, ',', true, source);
        } else {
            new MissingColumns(source, match, required, false).require(() -> "");
            layout = match.toLayout(',', true, false);
            inherit(layout, options, source);
        }
        if (options.listSeparator() != null) {
            ListCells.splitProducts(layout, options.listSeparator(), new Cells(List.of()), options);
        }
        layout.setTimeAboveIsDefault(true);
        LineRules.applyTo(layout, options);
        layout.setRowTests(RowTests.of(layout, options, false));
        return layout;
    }

    /** A message that cannot have the basket id of the earlier files is refused, since its baskets could merge with others. */
    private static void inherit(TableLayout layout, LayoutOptions options, String source) {
        Map<String, List<Integer>> inherited = options.learned().of(layout);
        for (Column column : Column.values()) {
            List<Integer> fields = inherited.get(column.title());
            if (fields != null && LearnedColumns.isOpen(column, options)) {
                layout.getColumns().compute(column.title(), (title, before) -> fields.isEmpty() ? null : fields);
            }
        }
        List<String> needed = options.learned().addedToBasketId();
        if (!needed.isEmpty()
                && LearnedColumns.isOpen(Column.BASKET_ID, options)
                && !inherited.containsKey(Column.BASKET_ID.title())) {
            throw new BadInputException(
                    source + ": in the files that the savepoint has counted, the same receipt numbers are used by each "
                            + needed.stream().map(Excerpt::of).collect(Collectors.joining(" and "))
                            + ", and this message has no such field; add it, or give "
                            + Column.BASKET_ID.advice(layout.getHeader(), Layout.fieldList(layout, Column.BASKET_ID))
                            + " if the messages' basket ids are unique without that field");
        }
    }

    /** For a message that lacks the ids. It reads no sale, but it tells whether the rows are to be left out anyway. */
    public static TableLayout withoutIds(List<String> fields, LayoutOptions options) {
        List<Integer> absent = List.of(fields.size());
        TableLayout layout = Layout.plain(
                ',', true, fields, Map.of(Column.BASKET_ID.title(), absent, Column.PRODUCT_ID.title(), absent));
        layout.setTimeAboveIsDefault(true);
        layout.setRowTests(RowTests.of(layout, options, false));
        return layout;
    }
}
