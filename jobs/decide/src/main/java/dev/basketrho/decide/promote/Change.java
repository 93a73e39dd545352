package dev.basketrho.decide.promote;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Total;

/**
 * One product's expected units and price, as usual and after a decision.
 *
 * @param product has the cost
 */
@Internal
public record Change(RangeProduct product, double units, double unitsAfter, double price, double priceAfter) {
    public double gain() {
        return unitsAfter - units;
    }

    boolean hasCost() {
        return !Double.isNaN(product.cost());
    }

    public Sales sales() {
        return new Sales(
                Total.of(units, unitsAfter),
                Total.of(units * price, unitsAfter * priceAfter),
                Total.of(units * (price - product.cost()), unitsAfter * (priceAfter - product.cost())));
    }
}
