package dev.basketrho.present.workbook;

import static dev.basketrho.core.table.Table.Format.PROSE;
import static dev.basketrho.core.table.Table.Format.QUANTITY;
import static dev.basketrho.core.table.Table.Format.TEXT;

import dev.basketrho.core.table.Table;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a sheet with one row for each item, a column at a time. An empty text or NaN leaves its cell empty, and a column without
 * any value is left out, so that a shop without prices gets no columns for money.
 */
final class TableBuilder<T> {
    private final String name;
    private final List<T> items;
    private final List<Integer> ranks;
    private final List<Table.Column> columns = new ArrayList<>();

    private TableBuilder(String name, List<T> items, List<Integer> ranks) {
        this.name = name;
        this.items = items;
        this.ranks = ranks;
    }

    static <T> TableBuilder<T> of(String name, List<T> items) {
        return new TableBuilder<>(
                name, items, IntStream.rangeClosed(1, items.size()).boxed().toList());
    }

    /** Lists the items of one shelf after another, and starts with the columns that name the shelf. */
    static <T> TableBuilder<T> byShelf(String name, List<ShelfReview> shelves, Function<ShelfReview, List<T>> itemsOf) {
        List<T> items = new ArrayList<>();
        List<Integer> ranks = new ArrayList<>();
        List<ShelfName> names = new ArrayList<>();
        for (ShelfReview shelf : shelves) {
            int rank = 0;
            for (T item : itemsOf.apply(shelf)) {
                items.add(item);
                ranks.add(++rank);
                names.add(shelf.shelf());
            }
        }
        return new TableBuilder<>(name, items, ranks)
                .add("Category", TEXT, names, shelf -> shelf.title().isEmpty() ? "(no shelf)" : shelf.category())
                .add("Subcategory", TEXT, names, ShelfName::subcategory);
    }

    /** Numbers the items from 1, on each shelf anew if they are listed by shelf. */
    TableBuilder<T> rank(String title) {
        return add(title, QUANTITY, ranks, rank -> rank);
    }

    TableBuilder<T> product(Function<T, RangeProduct> product) {
        return text("Product id", product.andThen(RangeProduct::id))
                .text("Name", item -> product.apply(item).product().name());
    }

    TableBuilder<T> text(String title, Function<T, String> text) {
        return add(title, TEXT, items, text::apply);
    }

    TableBuilder<T> prose(String title, Function<T, String> text) {
        return add(title, PROSE, items, text::apply);
    }

    TableBuilder<T> number(String title, Table.Format format, ToDoubleFunction<T> number) {
        // Adding zero turns -0.0 into 0.0.
        return add(title, format, items, item -> number.applyAsDouble(item) + 0.0);
    }

    private <R> TableBuilder<T> add(String title, Table.Format format, List<R> rows, Function<R, Object> cellOf) {
        List<@Nullable Object> cells = new ArrayList<>(rows.size());
        for (R row : rows) {
            Object cell = cellOf.apply(row);
            boolean isEmpty = cell.equals("") || (cell instanceof Double number && !Double.isFinite(number));
            cells.add(isEmpty ? null : cell);
        }
        if (cells.stream().anyMatch(Objects::nonNull)) {
            columns.add(new Table.Column(title, format, cells));
        }
        return this;
    }

    /** Returns the sheet. If it has no item, it only has this sentence, which says why. */
    Table orNote(String whyEmpty) {
        return items.isEmpty() ? new Table(name, List.of(new Table.Column("Note", PROSE, List.of(whyEmpty)))) : build();
    }

    /** Returns a sheet that is sure to have an item. */
    Table build() {
        return new Table(name, List.copyOf(columns));
    }
}
