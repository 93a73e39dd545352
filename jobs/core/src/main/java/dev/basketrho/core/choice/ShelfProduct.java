package dev.basketrho.core.choice;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;

/**
 * What a decision tree needs to know about a product.
 *
 * @param price NaN if it is not known
 */
@Internal
public record ShelfProduct(String id, ProductDescription description, double units, double price) {
    String name() {
        return description.nameOr(id);
    }
}
