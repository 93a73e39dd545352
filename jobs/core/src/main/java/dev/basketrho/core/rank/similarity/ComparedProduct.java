package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import it.unimi.dsi.fastutil.ints.IntList;

/** The product for which lists are made, and which is therefore compared with every eligible product. */
@Internal
public final class ComparedProduct {
    static final int RARE = -1;

    final HybridSimilarity index;
    final ProductTraits traits;

    /** The baskets that it shares with each product, by its pruned row. It is valid only as long as its row is, and never for a rare product. */
    final int[] shared;

    private final int number;
    private final RankableProduct product;

    ComparedProduct(HybridSimilarity index, int number, RankableProduct product, ProductTraits traits, int[] shared) {
        this.shared = shared;
        this.index = index;
        this.number = number;
        this.product = product;
        this.traits = traits;
    }

    /** Returns its index among the eligible products, unless it is rare. */
    public int number() {
        return number;
    }

    public RankableProduct product() {
        return product;
    }

    public boolean isRare() {
        return number == RARE;
    }

    public PrunedMatrix counts() {
        return index.counts();
    }

    /** Returns the eligible products on its shelf, which may include itself. */
    public IntList shelf() {
        return index.shelves.productsOn(traits.shelf());
    }
}
