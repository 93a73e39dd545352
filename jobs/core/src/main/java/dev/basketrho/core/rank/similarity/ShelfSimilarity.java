package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.catalog.Shelf;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares products by their place in the catalog. Sharing a small shelf says more than sharing a large one. */
final class ShelfSimilarity {
    private static final double LOG_WEIGHT = 0.22;

    /** The part of a category's similarity that two products get if they are in different subcategories of it. */
    private static final double SIBLING_FACTOR = 0.3;

    private final Map<String, IntArrayList> byShelf = new HashMap<>();
    private final Map<String, IntArrayList> byCategory = new HashMap<>();
    private final List<Shelf> shelves;

    ShelfSimilarity(List<ProductTraits> products) {
        shelves = products.stream().map(ProductTraits::shelf).toList();
        for (int product = 0; product < shelves.size(); product++) {
            Shelf shelf = shelves.get(product);
            byShelf.computeIfAbsent(shelf.key(), first -> new IntArrayList()).add(product);
            byCategory
                    .computeIfAbsent(shelf.category(), first -> new IntArrayList())
                    .add(product);
        }
        byShelf.remove("");
        byCategory.remove("");
    }

    /** Returns the eligible products on a shelf. An unknown shelf has none. */
    IntList productsOn(Shelf shelf) {
        return byShelf.getOrDefault(shelf.key(), new IntArrayList());
    }

    /** Sets the similarity, from 0 to 1, of a product on this shelf to each eligible product of its category, and marks those. */
    void fill(Shelf shelf, float[] similarities, BitSet marked) {
        boolean isWholeCategory = shelf.key().equals(shelf.category());
        fill(similarities, marked, byCategory.get(shelf.category()), isWholeCategory ? 1 : SIBLING_FACTOR);
        fill(similarities, marked, isWholeCategory ? null : byShelf.get(shelf.key()), 1);
    }

    private void fill(float[] similarities, BitSet marked, @Nullable IntArrayList members, double factor) {
        if (members != null) {
            double rarity = StrictMath.log((double) shelves.size() / members.size());
            float value = (float) (factor * Math.min(1, LOG_WEIGHT * rarity));
            members.forEach((int product) -> {
                similarities[product] = value;
                marked.set(product);
            });
        }
    }
}
