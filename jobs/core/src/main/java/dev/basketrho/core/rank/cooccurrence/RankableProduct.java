package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import java.io.Serializable;
import java.util.Map;

/**
 * What the ranker knows about one product, apart from its pairs.
 *
 * @param coPurchaseTotal the number of other products in its baskets, added up over those baskets
 * @param inScope whether it gets lists and may be on them. If not, its pairs still inform the other products' lists
 * @param availability a product that is not offered gets lists, but is on none
 * @param price its usual price, from the receipts or else from the catalog. It is NaN if neither gives a positive one
 * @param mustMatch its value in each column of {@code --must-match} that it has one in, in a form that can be compared exactly
 */
@Internal
public record RankableProduct(
        String id,
        ProductDescription description,
        long baskets,
        long coPurchaseTotal,
        boolean inScope,
        Availability availability,
        double price,
        Map<String, String> mustMatch)
        implements Serializable {
    /** Makes a product with no price and no binding attributes. */
    public RankableProduct(
            String id,
            ProductDescription description,
            long baskets,
            long coPurchaseTotal,
            boolean inScope,
            Availability availability) {
        this(id, description, baskets, coPurchaseTotal, inScope, availability, Double.NaN, Map.of());
    }

    /** Makes a product that is offered. */
    public RankableProduct(
            String id, ProductDescription description, long baskets, long coPurchaseTotal, boolean inScope) {
        this(id, description, baskets, coPurchaseTotal, inScope, Availability.OFFERED);
    }
}
