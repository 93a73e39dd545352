package dev.basketrho.core.price;

import dev.basketrho.core.Internal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The prices and promotions that a user plans, with the table that they came from.
 *
 * @param header the names of that table's columns
 * @param hasStoreColumn whether one of them names the store
 */
@Internal
public record PricePlan(List<String> header, boolean hasStoreColumn, List<Row> rows) {
    /**
     * One product's price in one store and period.
     *
     * @param cells the row as it was given, with a cell for each column
     * @param store {@link SalesPanel#NO_STORE} for the whole shop
     * @param date null for an average period of the present season
     * @param promotion its kind, or an empty text
     */
    public record Row(
            long line,
            List<String> cells,
            String product,
            String store,
            @Nullable LocalDate date,
            double price,
            String promotion) {}
}
