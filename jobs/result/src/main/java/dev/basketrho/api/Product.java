package dev.basketrho.api;

import dev.basketrho.core.Api;
import dev.basketrho.core.catalog.ProductDescription;
import java.util.Collection;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * A product with its labels, each empty where none is known.
 *
 * @param baskets how many it is in; only an analysis' folder tells
 */
@Api
public record Product(String id, String name, String category, String subcategory, OptionalLong baskets) {
    /** For a catalog. */
    public static Product of(String id, String name, String category, String subcategory) {
        return new Product(id, name, category, subcategory, OptionalLong.empty());
    }

    static Map<String, ProductDescription> describe(Collection<Product> catalog) {
        return catalog.stream()
                .collect(Collectors.toMap(
                        Product::id,
                        product -> new ProductDescription(product.name, product.category, product.subcategory),
                        (first, again) -> first));
    }
}
