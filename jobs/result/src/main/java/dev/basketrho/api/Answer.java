package dev.basketrho.api;

import dev.basketrho.core.Api;
import java.util.List;

/**
 * A list, best first.
 *
 * @param unknown the ids of a cart that were passed over
 */
@Api
public record Answer(List<Item> items, Source source, List<String> unknown) {
    /** Where the list comes from. */
    public enum Source {
        /** The product's own lists, learned from its baskets. */
        BASKETS,
        /** It is in too few baskets. */
        NAME_AND_SHELF,
        /** Nothing is known of it. Substitutes never come from here. */
        BEST_SELLERS
    }

    /**
     * An entry of the list.
     *
     * @param basis any of {@code behaviour}, {@code name}, {@code shelf}, {@code switches} and {@code borrowed}, joined by a
     *     plus; or {@code best-seller}; or {@code pinned}
     * @param fallback whether the entry was found by name and shelf, to top up a list that the filter had shortened
     */
    public record Item(String productId, String name, double score, String basis, boolean fallback) {
        public Item(String productId, String name, double score, String basis) {
            this(productId, name, score, basis, false);
        }
    }
}
