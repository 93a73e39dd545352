package dev.basketrho.decide.range;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;

/**
 * A product with all that a decision about it needs.
 *
 * @param price NaN if neither the receipts nor the catalog give one
 * @param cost NaN if the catalog gives none
 */
@Internal
public record RangeProduct(
        ResultProduct product,
        ProductSales sales,
        double price,
        double cost,
        Availability availability,
        Transfers transfers) {
    public String id() {
        return product.id();
    }

    public double units() {
        return sales.units();
    }

    /** Returns the margin on one unit, which is NaN without both a price and a cost. */
    public double margin() {
        return price - cost;
    }

    /** Whether it is offered and has sold in the period. */
    public boolean isInRange() {
        return availability.isOffered() && units() > 0;
    }

    /** Whether low sales may say nothing about it, because it is new or seasonal. */
    public boolean isSpared() {
        return sales.isNew() || sales.isSeasonal();
    }

    public ShelfName shelf() {
        return ShelfName.of(product.description());
    }
}
