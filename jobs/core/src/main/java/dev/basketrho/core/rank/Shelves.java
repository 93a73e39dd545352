package dev.basketrho.core.rank;

import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The catalog's subcategories and categories. Sharing a small one says more than sharing a large one. */
final class Shelves {
    private static final double PER_LOG = 0.22;
    private static final double MOST = 1;

    /** For a category that is divided into subcategories, of which the two have different ones. */
    private static final double NEXT_DOOR = 0.3;

    private final int products;
    private final Map<String, IntArrayList> byShelf = new HashMap<>();
    private final Map<String, IntArrayList> byCategory = new HashMap<>();
    private final List<Shelf> spots;

    Shelves(List<RankableProduct> items) {
        products = items.size();
        spots = items.stream().map(item -> Shelf.of(item.description())).toList();
        for (int product = 0; product < products; product++) {
            byShelf.computeIfAbsent(spots.get(product).key(), first -> new IntArrayList())
                    .add(product);
            byCategory
                    .computeIfAbsent(spots.get(product).category(), first -> new IntArrayList())
                    .add(product);
        }
        byShelf.remove("");
        byCategory.remove("");
    }

    Shelf spotOf(int product) {
        return spots.get(product);
    }

    /** How close each eligible product stands to a spot, from 0 to 1. */
    float[] closeness(Shelf spot) {
        float[] closeness = new float[products];
        boolean isWholeCategory = spot.key().equals(spot.category());
        fill(closeness, byCategory.get(spot.category()), isWholeCategory ? 1 : NEXT_DOOR);
        fill(closeness, isWholeCategory ? null : byShelf.get(spot.key()), 1);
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
