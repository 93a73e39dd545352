package dev.basketrho.input.layout;

import dev.basketrho.avro.state.BasketRow;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import java.util.List;
import java.util.stream.Stream;

/** Where a row that is a whole basket has its products. */
@Internal
public enum RowForm {
    /** In one cell. */
    LIST,
    /** One in each of some cells. */
    CELLS,
    /** In the header, above a flag or a quantity. */
    WIDE;

    public BasketRow in(List<Integer> fields) {
        return new BasketRow(name(), fields, "", false, false);
    }

    public static RowForm of(BasketRow row) {
        return valueOf(row.getForm());
    }

    /** The row's own amounts and labels are the whole basket's, so they are no longer used. */
    static void set(TableLayout layout, BasketRow row) {
        layout.setBasketRow(row);
        layout.setNameForMissingId(false);
        layout.getColumns()
                .keySet()
                .retainAll(Stream.of(Column.BASKET_ID, Column.TIMESTAMP, Column.STORE_ID, Column.CUSTOMER_ID)
                        .map(Column::title)
                        .toList());
    }
}
