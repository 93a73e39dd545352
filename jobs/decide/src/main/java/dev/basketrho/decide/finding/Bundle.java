package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.result.ResultProduct;

/**
 * Two products that shoppers buy together. What both sell in the baskets that they share beyond chance is at stake.
 *
 * @param rarer the one in fewer baskets
 * @param shared the baskets that hold both
 * @param byCounts the baskets that they would share by chance, if all baskets were of one size
 * @param bySizes the same, allowing for the sizes of their baskets
 */
@Internal
public record Bundle(
        ResultProduct rarer,
        ResultProduct other,
        int shared,
        double byCounts,
        double bySizes,
        Buyers buyers,
        Worth worth) {
    /** Large baskets lift every pair, so the higher of the two estimates counts. */
    public double byChance() {
        return Math.max(byCounts, bySizes);
    }

    public double lift() {
        return shared / byChance();
    }

    /** Returns the share of the rarer product's baskets that hold the other too. */
    public double attachRate() {
        return shared / (double) rarer.baskets();
    }

    public boolean crossesCategories() {
        return Shelf.isShelf(rarer.category())
                && Shelf.isShelf(other.category())
                && !rarer.category().equals(other.category());
    }
}
