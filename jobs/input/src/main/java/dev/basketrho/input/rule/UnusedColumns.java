package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.words.ColumnNames;
import java.util.List;
import java.util.Optional;

/** Points to a column with an unknown name that holds what the table seems to lack. */
final class UnusedColumns {
    private UnusedColumns() {}

    static Optional<Doubt> times(Draft draft) {
        return Layout.unusedFields(draft.layout).stream()
                .filter(field -> draft.lacks(Column.TIMESTAMP)
                        && (draft.cells().holdsDates(field) || holdsSerials(draft, field)))
                .findFirst()
                .map(field -> Doubt.of(draft.name(field) + " holds dates. If they are the sales', give "
                        + draft.advice(Column.TIMESTAMP, List.of(field)) + "."));
    }

    /** A workbook's dates are numbers, so it takes the name too. */
    private static boolean holdsSerials(Draft draft, int field) {
        return ColumnNames.plain(draft.layout.getHeader().get(field)).matches(".*(date|time|datum|fecha).*")
                && draft.cells().mayHoldSerials(field);
    }

    /** Only a table with times has a use for prices. */
    static Optional<Doubt> prices(Draft draft) {
        boolean isWanted = draft.lacks(Column.PRICE)
                && draft.lacks(Column.LINE_TOTAL)
                && !draft.fields(Column.TIMESTAMP).isEmpty()
                && !Layout.hasBasketRows(draft.layout);
        return Layout.unusedFields(draft.layout).stream()
                .filter(field -> isWanted
                        && draft.cells().fraction(field, cell -> Cells.number(cell) > 0) > 0.9
                        && draft.cells().fraction(field, cell -> Cells.number(cell) % 1 != 0) > 0.3
                        && !OrderTotals.isOfOrder(draft, field))
                .findFirst()
                .map(field -> {
                    Column column = PriceOrTotal.growsWithQuantity(draft, field) ? Column.LINE_TOTAL : Column.PRICE;
                    return Doubt.of("there are no prices, and so no elasticities. If " + draft.name(field)
                            + " has them, give " + draft.advice(column, List.of(field)) + ".");
                });
    }
}
