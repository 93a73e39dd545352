package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.promote.Promotion;

/**
 * A price at which a product has sold before, and at which its shelf would earn more than at the usual price.
 *
 * @param forecast has a negative discount for a higher price
 * @param others the part of the worth that comes from the rest of the shelf
 */
@Internal
public record NewPrice(Promotion forecast, double others, Worth worth) {
    public boolean isRise() {
        return forecast.discount() < 0;
    }
}
