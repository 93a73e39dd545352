package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.core.feed.Transfers;
import java.util.List;
import java.util.Map;

/**
 * What a decision about the range needs: what each product sells, where those sales would go without it, and who buys it.
 * The {@link RunSummary} has the period of the sales and the assumption behind the transfers.
 *
 * @param sales by id, for each product that the analysis covers, rare ones included. A virtual product stands for its members
 * @param transfers by id, for the products that have a destination
 * @param pairBuyers for a product and one of its first complements, if an identified basket holds both
 */
@Internal
public record ProductRange(
        Map<String, ProductSales> sales,
        Map<String, Transfers> transfers,
        Map<ProductPair, Buyers> pairBuyers,
        Map<ShelfName, List<Repertoire>> repertoires) {
    public static final ProductRange NONE = new ProductRange(Map.of(), Map.of(), Map.of(), Map.of());

    /** The buyers of a pair are counted for this many of a product's complements. */
    public static final int COMPLEMENTS_COUNTED = 5;

    public ProductSales salesOf(String id) {
        return sales.getOrDefault(id, ProductSales.NONE);
    }

    public Transfers transfersOf(String id) {
        return transfers.getOrDefault(id, Transfers.NONE);
    }

    public Buyers buyersOf(String one, String other) {
        return pairBuyers.getOrDefault(ProductPair.of(one, other), Buyers.NONE);
    }
}
