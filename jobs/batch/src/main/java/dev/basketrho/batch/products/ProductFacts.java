package dev.basketrho.batch.products;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.EligibleProducts;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.core.count.Units;
import dev.basketrho.input.Catalog;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;

/**
 * A product's totals, with its labels and further attributes, which are empty where nothing gives one.
 *
 * @param prices the sums of the prices on its receipts, under all its ids. Only the products of a {@link Scope} have them
 */
@Internal
public record ProductFacts(
        String id,
        String name,
        String category,
        String subcategory,
        long baskets,
        long unitsMicros,
        long company,
        Map<String, String> attributes,
        PriceSums prices)
        implements Serializable {
    public static final Comparator<ProductFacts> BEST_SELLERS_FIRST =
            Comparator.comparingLong(ProductFacts::baskets).reversed().thenComparing(ProductFacts::id);

    public ProductFacts(
            String id, String name, String category, String subcategory, long baskets, long unitsMicros, long company) {
        this(id, name, category, subcategory, baskets, unitsMicros, company, Map.of(), PriceSums.NONE);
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
                about.attributes(),
                PriceSums.NONE);
    }

    ProductFacts with(PriceSums sums) {
        return new ProductFacts(id, name, category, subcategory, baskets, unitsMicros, company, attributes, sums);
    }

    /** Returns its usual price on the receipts, or else its price in the catalog, or else NaN. */
    public double price() {
        return prices.usualOr(description().price());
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

    EligibleProducts.Totals totals() {
        return new EligibleProducts.Totals(baskets, unitsMicros, company, prices);
    }
}
