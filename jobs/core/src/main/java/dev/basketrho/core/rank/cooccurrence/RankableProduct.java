package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.EligibleProducts;
import java.io.Serializable;
import java.util.Map;

/**
 * What the ranker knows about one product, apart from its pairs.
 *
 * @param description its attributes are those that can say how alike two products are, with their values in lower case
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
    /**
     * Joins what the catalog and the receipts say about a product. Both jobs call this, and so rank alike.
     *
     * @param catalog a snapshot {@linkplain CatalogSnapshot#forRanking for ranking}
     */
    public static RankableProduct of(
            String id,
            CatalogSnapshot catalog,
            ProductDescription fromReceipts,
            EligibleProducts.Totals totals,
            boolean inScope,
            Availability availability) {
        return new RankableProduct(
                id,
                catalog.describe(id, fromReceipts),
                totals.baskets(),
                totals.coPurchases(),
                inScope,
                availability,
                totals.prices().usualOr(catalog.terms().priceOf(id)),
                catalog.valuesToMatch(id, fromReceipts));
    }

    /** Whether {@code --must-match} lets either product be a substitute for the other. */
    public boolean mayReplace(RankableProduct other) {
        return MustMatch.agree(mustMatch, other.mustMatch);
    }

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
