package dev.basketrho.decide.promote;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Forecast;
import dev.basketrho.core.price.ProductDemand;
import java.util.List;

/**
 * What one product's discount is expected to do, while all other prices stay as usual.
 *
 * @param id the product's id in the model
 * @param discount the share of the usual price that is taken off
 * @param kind the kind of promotion that comes with the discount, or an empty text
 * @param forecast the product's units with the promotion
 * @param others the products that respond to its price, with the largest change first. There are none where the data cannot tell
 * @param shelf the sales of its shelf, its own included
 */
@Internal
public record Promotion(
        String id,
        ProductDemand demand,
        double discount,
        String kind,
        Forecast forecast,
        Change own,
        List<Other> others,
        Sales shelf) {
    /** A product that responds to the promoted price, by this effect. */
    public record Other(String id, Change change, Effect effect, boolean isOnShelf) {
        /** Whether the data shows this effect clearly enough to name the product to a reader. */
        public boolean isClear() {
            return effect.excludesZero();
        }
    }

    /** Returns the products that lose sales. */
    public List<Other> rivals() {
        return others.stream().filter(other -> other.effect.elasticity() > 0).toList();
    }

    /** Returns the products that gain sales. */
    public List<Other> complements() {
        return others.stream().filter(other -> other.effect.elasticity() < 0).toList();
    }

    /** Returns the product's further units that no rival loses. It is negative if the rivals lose more than the product gains. */
    public double newUnits() {
        return own.gain()
                + rivals().stream().mapToDouble(rival -> rival.change.gain()).sum();
    }

    /** Adds up those of some products that the shelf's sales leave out. */
    public static Sales onOtherShelves(List<Other> others) {
        return Sales.of(others.stream().filter(other -> !other.isOnShelf).map(Other::change));
    }

    /** Whether the shelf's margin includes this product's. */
    public boolean hasCost() {
        return own.hasCost();
    }

    /** Whether the shelf's margin leaves out a loss, because a rival on it has no cost. */
    public boolean hasRivalWithoutCost() {
        return rivals().stream().anyMatch(rival -> rival.isOnShelf && !rival.change.hasCost());
    }
}
