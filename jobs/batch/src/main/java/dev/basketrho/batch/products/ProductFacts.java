package dev.basketrho.batch.products;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.Units;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.input.Catalog;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;

/** A product's totals, with its labels and further attributes, which are empty where nothing gives one. */
@Internal
public record ProductFacts(
        String id,
        String name,
        String category,
        String subcategory,
        long baskets,
        long unitsMicros,
        long company,
        Map<String, String> attributes)
        implements Serializable {
    public static final Comparator<ProductFacts> BEST_SELLERS_FIRST =
            Comparator.comparingLong(ProductFacts::baskets).reversed().thenComparing(ProductFacts::id);

    public ProductFacts(
            String id, String name, String category, String subcategory, long baskets, long unitsMicros, long company) {
        this(id, name, category, subcategory, baskets, unitsMicros, company, Map.of());
    }

    static ProductFacts of(String id, ProductDescription about, long baskets, long unitsMicros, long company) {
        return new ProductFacts(
                id,
                about.name(),
                about.category(),
                about.subcategory(),
                baskets,
                unitsMicros,
                company,
                about.attributes());
    }

    public ProductDescription description() {
        return new ProductDescription(name, category, subcategory, attributes);
    }

    /** Returns this product as the catalog describes it, with the gaps filled from the receipts. */
    public ProductFacts describedBy(Catalog catalog) {
        return of(id, catalog.describe(id).orElse(description()), baskets, unitsMicros, company);
    }

    /** Returns this product with the totals of an id that it has replaced added to its own. */
    ProductFacts plus(ProductFacts earlier) {
        return of(
                id,
                description().orElse(earlier.description()),
                baskets + earlier.baskets,
                Units.add(() -> id, unitsMicros, earlier.unitsMicros),
                company + earlier.company);
    }

    /** Its name, or its id if it has none. */
    public String title() {
        return name.isEmpty() ? id : name;
    }

    public boolean meets(Eligibility eligibility) {
        return eligibility.admits(baskets, unitsMicros);
    }

    public RankableProduct toRankable(boolean inScope, Availability availability) {
        return new RankableProduct(
                id, new ProductDescription(name, category, subcategory), baskets, company, inScope, availability);
    }
}
