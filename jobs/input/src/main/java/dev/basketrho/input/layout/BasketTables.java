package dev.basketrho.input.layout;

import dev.basketrho.avro.state.BasketRow;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the products in a table that has a header and no product column, because each row is a whole basket. */
final class BasketTables {
    /** Matches the plain names of columns such as "Item 1" and "Item 2", which hold one basket between them. */
    private static final Pattern NUMBERED_ITEM = Pattern.compile(
            "(item|product|sku|article|artikel|produkt|produit|producto|produto|prodotto|urun|商品)(id|name|no)?\\d{1,4}");

    /** The products' place, and why it is that. */
    record Found(BasketRow row, String reason) {}

    private final List<String> header;
    private final List<Integer> free;
    private final Cells cells;
    private final LayoutOptions options;

    BasketTables(ColumnMatch match, Cells cells, LayoutOptions options) {
        this.cells = cells;
        this.options = options;
        header = match.header;
        // A product may be called "dates" or "ticket".
        Set<Integer> taken = Stream.of(Column.BASKET_ID, Column.TIMESTAMP)
                .flatMap(column -> match.fieldsOf(column).stream()
                        .filter(field -> options.columns().containsKey(column)
                                || cells.column(field).stream().anyMatch(cell -> WideTables.flag(cell) < 0)))
                .collect(Collectors.toSet());
        free = Lists.positions(header, field -> !taken.contains(field));
    }

    Optional<Found> find() {
        return options.shape() == LayoutOptions.Shape.WIDE
                ? wide(true)
                : wide(false).or(this::numbered).or(this::list);
    }

    Optional<Found> wide(boolean isCertain) {
        List<Integer> fields = isCertain || options.allows(Rule.WIDE_TABLE)
                ? WideTables.productFields(header, free, cells, isCertain)
                : List.of();
        return fields.isEmpty()
                ? Optional.empty()
                : Optional.of(new Found(
                        RowForm.WIDE.in(fields),
                        Rule.WIDE_TABLE.because(fields.size() + " columns, starting at " + name(fields.get(0))
                                + ", each stand for a product, and hold yes/no values or quantities")));
    }

    private Optional<Found> numbered() {
        List<Integer> fields = Lists.positions(
                header,
                field -> NUMBERED_ITEM
                        .matcher(ColumnNames.plain(header.get(field)))
                        .matches());
        if (fields.size() < 2 || !options.allows(Rule.NUMBERED_ITEMS)) {
            return Optional.empty();
        }
        BasketRow row = RowForm.CELLS.in(fields);
        row.setIsPadded(options.allows(Rule.PADDING));
        return Optional.of(new Found(
                row,
                Rule.NUMBERED_ITEMS.because(name(fields.get(0)) + " to " + name(fields.get(fields.size() - 1))
                        + " hold a basket's products")));
    }

    private Optional<Found> list() {
        boolean isKnownHeader = free.size() < header.size();
        return free.stream()
                .filter(field -> options.allows(Rule.LIST_CELL)
                        && (isKnownHeader
                                || isNamedAsList(field)
                                || ColumnNames.ALL.isAny(header.get(field), "product", "product-or-name")))
                .sorted(Comparator.comparing(field -> !isNamedAsList(field)))
                .flatMap(field -> listIn(field).stream())
                .findFirst();
    }

    private Optional<Found> listIn(int field) {
        List<String> lists = cells.filled(field);
        if (cells.fraction(field, Cells::isDateOrPrice) > 0.6) {
            return Optional.empty();
        }
        return Optional.ofNullable(isNamedAsList(field) ? options.listSeparator() : null)
                .or(() -> ListCells.separatorOf(lists, isNamedAsList(field)))
                .map(separator -> ListCells.row(List.of(field), separator, lists, options))
                .map(row -> new Found(row, Rule.LIST_CELL.because(ListCells.reason(name(field), row))));
    }

    private boolean isNamedAsList(int field) {
        return ColumnNames.ALL.isAny(header.get(field), "list");
    }

    private String name(int field) {
        return Excerpt.of(header.get(field));
    }
}
