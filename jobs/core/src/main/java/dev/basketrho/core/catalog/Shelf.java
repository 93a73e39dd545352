package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.util.regex.Pattern;

/**
 * The place of a product in the shop's catalog: its subcategory, or its category if it has no subcategory. Two
 * subcategories with one name in different categories are different shelves.
 *
 * @param key identifies the shelf, and is not meant for display. It is empty if the shelf is unknown
 * @param category the category that holds the shelf. It is empty if the category is unknown
 */
@Internal
public record Shelf(String key, String category) {
    /** The labels of products that nobody has classified, and the {@link MissingValues}, in one pattern for speed. */
    private static final Pattern UNCLASSIFIED =
            Pattern.compile("(?i)|missing|unknown|others?|misc\\.?|miscellaneous|uncategori[sz]ed|unassigned|"
                    + MissingValues.NO_VALUE.pattern());

    public static Shelf of(ProductDescription labels) {
        String category = isShelf(labels.category()) ? labels.category() : "";
        return new Shelf(isShelf(labels.subcategory()) ? category + "\n" + labels.subcategory() : category, category);
    }

    /** Whether a category or subcategory names a real group of products. An empty label or "other" does not. */
    public static boolean isShelf(String label) {
        return !UNCLASSIFIED.matcher(label).matches();
    }

    /** Whether both shelves are known and are the same. */
    public boolean isSameAs(Shelf other) {
        return !key.isEmpty() && key.equals(other.key);
    }

    /** Whether the shelves are known to differ. A shelf is not apart from the category that holds it. */
    public boolean isApartFrom(Shelf other) {
        return !key.isEmpty()
                && !other.key.isEmpty()
                && !key.equals(other.key)
                && !key.equals(other.category)
                && !category.equals(other.key);
    }
}
