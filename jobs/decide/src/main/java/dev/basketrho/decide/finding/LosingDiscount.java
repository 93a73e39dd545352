package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.promote.Promotion;

/**
 * A product that the shop often discounts, although its shelf then earns less.
 *
 * @param forecast is for the mean price that shoppers have paid
 * @param cuts how often its price has been cut
 */
@Internal
public record LosingDiscount(Promotion forecast, int cuts, Worth worth) {
    /** Returns what a supplier would have to pay on each unit sold, for the shelf to break even. */
    public double fundingPerUnit() {
        return worth.amount() / forecast.own().unitsAfter();
    }
}
