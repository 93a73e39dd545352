package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.io.Serializable;

/** What the shop says of a product. Each part is empty where it says nothing. */
@Internal
public record ProductDescription(String name, String category, String subcategory) implements Serializable {
    public static final ProductDescription NONE = new ProductDescription("", "", "");

    /** This one, with its gaps filled from another. */
    public ProductDescription orElse(ProductDescription other) {
        return new ProductDescription(
                name.isEmpty() ? other.name : name,
                category.isEmpty() ? other.category : category,
                subcategory.isEmpty() ? other.subcategory : subcategory);
    }

    /** The finer of the two groups that it has. */
    public String shelf() {
        return subcategory.isEmpty() ? category : subcategory;
    }
}
