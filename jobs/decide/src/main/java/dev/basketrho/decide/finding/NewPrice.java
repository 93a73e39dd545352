package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.promote.Promotion;

/**
 * A price at which a product has sold before, and at which its shelf would earn more than at the usual price.
 *
 * @param forecast has a negative discount for a higher price
 */
@Internal
public record NewPrice(Promotion forecast, Worth worth) {
    public boolean isRise() {
        return forecast.discount() < 0;
    }
}
