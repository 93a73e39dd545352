package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Shelf;
import java.util.Comparator;

/** The labels of a {@link Shelf}. A label is empty where the catalog has none, and {@link #of} also empties one like "other". */
@Internal
public record ShelfName(String category, String subcategory) implements Comparable<ShelfName> {
    public static final ShelfName NONE = new ShelfName("", "");

    private static final Comparator<ShelfName> ORDER =
            Comparator.comparing(ShelfName::category).thenComparing(ShelfName::subcategory);

    public static ShelfName of(ProductDescription labels) {
        return new ShelfName(labels.category(), labels.subcategory()).withoutPlaceholders();
    }

    /** Returns the shelf that a catalog's labels stand for. */
    public ShelfName withoutPlaceholders() {
        return new ShelfName(Shelf.isShelf(category) ? category : "", Shelf.isShelf(subcategory) ? subcategory : "");
    }

    /** Returns a name such as "Dairy > Yoghurt". It is empty for the products that have no shelf. */
    public String title() {
        return category.isEmpty() || subcategory.isEmpty() ? category + subcategory : category + " > " + subcategory;
    }

    @Override
    public int compareTo(ShelfName other) {
        return ORDER.compare(this, other);
    }
}
