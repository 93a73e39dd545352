package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.promote.Promotion;
import java.util.OptionalInt;

/**
 * A neighbour that clearly loses sales to a product's standard discount.
 *
 * @param cuts how often the promoted product's price has been cut. It is empty if that was not counted
 */
@Internal
public record Cannibalisation(Promotion promotion, Promotion.Other neighbour, OptionalInt cuts) {
    public double revenueLost() {
        return -neighbour.change().sales().revenue().change();
    }
}
