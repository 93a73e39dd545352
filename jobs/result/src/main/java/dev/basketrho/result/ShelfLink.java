package dev.basketrho.result;

import dev.basketrho.core.Internal;
import java.util.Locale;

/**
 * How two categories, two subcategories or two brands are related. Each pair has one link.
 *
 * @param a the name of the one. A subcategory also has its category. A brand is given as a category without a subcategory
 * @param rho NaN if it is not defined
 * @param basketsBoth the pairs of a product of each that were in one basket. A basket may have several such pairs
 * @param lift that count divided by {@code expected}, which is what chance would give
 */
@Internal
public record ShelfLink(
        Level level, ShelfName a, ShelfName b, double rho, long basketsBoth, double lift, double expected) {
    /** What a link is between. */
    public enum Level {
        CATEGORY,
        SUBCATEGORY,
        BRAND;

        public String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
