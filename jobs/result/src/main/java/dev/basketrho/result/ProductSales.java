package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.customer.Buyers;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one product sold in the {@link SalesPeriod}.
 *
 * @param price its mean price, or else its price in the catalog. It is NaN if neither is known
 * @param firstSale the start of the first day on which a sale is recorded, which may be before the period
 * @param partOfPeriod the part of the period in which it has been on sale, above 0 and up to 1
 * @param buyers the households behind its identified baskets, in all the time for which customers are kept
 */
@Internal
public record ProductSales(
        double units,
        double price,
        @Nullable Instant firstSale,
        double partOfPeriod,
        boolean isNew,
        boolean isSeasonal,
        Buyers buyers) {
    public static final ProductSales NONE = new ProductSales(0, Double.NaN, null, 1, false, false, Buyers.NONE);

    /** Returns the units that it would have sold, had it been on sale for the whole period. */
    public double unitsOverWholePeriod() {
        return units / partOfPeriod;
    }

    public ProductSales with(Buyers others) {
        return new ProductSales(units, price, firstSale, partOfPeriod, isNew, isSeasonal, others);
    }
}
