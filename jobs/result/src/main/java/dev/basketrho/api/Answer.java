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
        /** Nothing is known of it. */
        BEST_SELLERS
    }

    /** An entry of the list. Its basis is {@code behaviour}, {@code name} and {@code shelf}, joined by a plus; or {@code best-seller}. */
    public record Item(String productId, String name, double score, String basis) {}
}
