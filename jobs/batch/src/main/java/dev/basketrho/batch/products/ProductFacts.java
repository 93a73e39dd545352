package dev.basketrho.batch.products;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.io.Serializable;
import java.util.Comparator;

/** A product's totals, and its labels, which are empty where nothing gives one. */
@Internal
public record ProductFacts(
        String id, String name, String category, String subcategory, long baskets, long unitsMicros, long company)
        implements Serializable {
    public static final Comparator<ProductFacts> BEST_SELLERS_FIRST =
            Comparator.comparingLong(ProductFacts::baskets).reversed().thenComparing(ProductFacts::id);

    /** Its name, or its id if it has none. */
    public String title() {
        return name.isEmpty() ? id : name;
    }

    public boolean meets(Eligibility eligibility) {
        return eligibility.admits(baskets, unitsMicros);
    }

    public RankableProduct toItem(boolean inScope) {
        return new RankableProduct(id, new ProductDescription(name, category, subcategory), baskets, company, inScope);
    }
}
