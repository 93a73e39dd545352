package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The catalog's subcategories and categories. Sharing a small one says more than sharing a large one. */
@Internal
public final class Shelves {
    private static final double PER_LOG = 0.22;
    private static final double MOST = 1;

    /** For a category that is divided into subcategories, of which the two have different ones. */
    private static final double NEXT_DOOR = 0.3;

    /** What catalogs call the place for products that nobody has shelved. */
    private static final Pattern NO_SHELF = Pattern.compile(
            "(?i)|missing|unknown|others?|misc\\.?|miscellaneous|uncategori[sz]ed|unassigned|none|null|n/?a|-");

    private final int products;
    private final Map<String, IntArrayList> byShelf = new HashMap<>();
    private final Map<String, IntArrayList> byCategory = new HashMap<>();
    private final List<Spot> spots;

    /** The finest shelf that a product has, told from those of its name in other categories; and its category. Either may be empty. */
    public record Spot(String shelf, String category) {
        public static Spot of(Description labels) {
            String category = isShelf(labels.category()) ? labels.category() : "";
            return new Spot(
                    isShelf(labels.subcategory()) ? category + "\n" + labels.subcategory() : category, category);
        }

        public boolean isSameAs(Spot other) {
            return !shelf.isEmpty() && shelf.equals(other.shelf);
        }

        /** False if either is unknown, or is only the category that holds the other. */
        public boolean isApartFrom(Spot other) {
            return !shelf.isEmpty()
                    && !other.shelf.isEmpty()
                    && !shelf.equals(other.shelf)
                    && !shelf.equals(other.category)
                    && !category.equals(other.shelf);
        }
    }

    Shelves(List<Item> items) {
        products = items.size();
        spots = items.stream().map(item -> Spot.of(item.description())).toList();
        for (int product = 0; product < products; product++) {
            byShelf.computeIfAbsent(spots.get(product).shelf, first -> new IntArrayList())
                    .add(product);
            byCategory
                    .computeIfAbsent(spots.get(product).category, first -> new IntArrayList())
                    .add(product);
        }
        byShelf.remove("");
        byCategory.remove("");
    }

    /** False for an empty label, and for one like "other". */
    public static boolean isShelf(String label) {
        return !NO_SHELF.matcher(label).matches();
    }

    Spot spotOf(int product) {
        return spots.get(product);
    }

    /** How close each eligible product stands to a spot, from 0 to 1. */
    float[] closeness(Spot spot) {
        float[] closeness = new float[products];
        boolean isWholeCategory = spot.shelf.equals(spot.category);
        fill(closeness, byCategory.get(spot.category), isWholeCategory ? 1 : NEXT_DOOR);
        fill(closeness, isWholeCategory ? null : byShelf.get(spot.shelf), 1);
        return closeness;
    }

    private void fill(float[] closeness, @Nullable IntArrayList members, double factor) {
        if (members != null) {
            float value =
                    (float) (factor * Math.min(MOST, PER_LOG * StrictMath.log((double) products / members.size())));
            members.forEach((int product) -> closeness[product] = value);
        }
    }
}
