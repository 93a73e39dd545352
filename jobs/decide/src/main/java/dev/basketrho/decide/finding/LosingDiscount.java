package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.promote.Change;

/**
 * A product that the shop often discounts, although its shelf then earns less.
 *
 * @param own its sales as usual, and at the mean price that shoppers have paid
 * @param others by how much the rest of the shelf changes at that price, in the measure of the worth
 * @param cuts how often its price has been cut
 */
@Internal
public record LosingDiscount(Change own, double others, int cuts, Worth worth) {
    /** Returns what a supplier would have to pay on each unit sold, for the shelf to break even. */
    public double fundingPerUnit() {
        return worth.amount() / own.unitsAfter();
    }
}
