package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * The products to rank, each list in the order of the ids.
 *
 * @param rare those in too few baskets to be eligible, or only in the catalog
 * @param totalCompany over all the products sold
 */
@Internal
public record Assortment(List<Item> eligible, List<Item> rare, long totalCompany) implements Serializable {
    public Assortment {
        eligible = eligible.stream().sorted(Comparator.comparing(Item::id)).toList();
        rare = rare.stream().sorted(Comparator.comparing(Item::id)).toList();
    }
}
