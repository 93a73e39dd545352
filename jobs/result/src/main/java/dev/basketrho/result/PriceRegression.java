package dev.basketrho.result;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.basketrho.core.Internal;
import java.util.List;
import java.util.stream.Stream;

/**
 * How one product's sales follow the prices in its group, by the paper's LASSO regression. It is part of a {@link Study}.
 *
 * @param days the days on which the product sold
 * @param lambdaCv the penalty that cross-validation chose for this product alone, or NaN if there was no choice
 * @param promotions how often its price was cut for a while
 * @param effects the elasticities that are not zero, its own included, in the order of the ids
 * @param isOwnMeasured whether its own price changed on enough days for {@link #own} to mean something
 */
@Internal
public record PriceRegression(
        String product,
        String group,
        int days,
        double lambdaCv,
        double lambda,
        double intercept,
        double expenditureElasticity,
        boolean converged,
        boolean priceVaries,
        boolean isOwnMeasured,
        int promotions,
        List<Effect> effects) {

    /**
     * By how many percent the product's sales move when the price of a product moves by one percent.
     *
     * @param rho of the two products, or NaN if they have none
     * @param isThin whether that price differed on too few days for the estimate to be believed
     */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY) // There may be millions.
    public record Effect(
            String product, String priceOf, double elasticity, double rho, int daysAtOtherPrice, boolean isThin) {}

    public double own() {
        return effects.stream()
                .filter(effect -> effect.priceOf.equals(product))
                .mapToDouble(Effect::elasticity)
                .sum();
    }

    public Stream<Effect> crossEffects() {
        return effects.stream().filter(effect -> !effect.priceOf.equals(product));
    }
}
