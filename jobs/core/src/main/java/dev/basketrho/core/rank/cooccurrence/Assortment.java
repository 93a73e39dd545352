package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * The products to rank. Both lists are sorted by id.
 *
 * @param rare the products that are in too few baskets to be eligible, or only in the catalog
 * @param totalCoPurchases the sum of the co-purchase totals of all products sold
 */
@Internal
public record Assortment(List<RankableProduct> eligible, List<RankableProduct> rare, long totalCoPurchases)
        implements Serializable {
    public Assortment {
        eligible = eligible.stream()
                .sorted(Comparator.comparing(RankableProduct::id))
                .toList();
        rare = rare.stream().sorted(Comparator.comparing(RankableProduct::id)).toList();
    }
}
