package dev.basketrho.decide.range;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A sum before and after a decision.
 *
 * @param covered the number of products, or of a plan's rows, that are in the sum
 * @param leftOut the number of those that are not, because the figure is not known for them
 */
@Internal
public record Total(double before, double after, int covered, int leftOut) {
    public static final Total ZERO = new Total(0, 0, 0, 0);

    /** Returns the sum of one item, which is left out if its figures are NaN. */
    public static Total of(double before, double after) {
        return Double.isNaN(before + after) ? new Total(0, 0, 0, 1) : new Total(before, after, 1, 0);
    }

    /** Adds up what some products sell now. {@code perUnit} is NaN for a product that lacks the price or the cost. */
    public static Total ofSales(List<RangeProduct> products, ToDoubleFunction<RangeProduct> perUnit) {
        return products.stream()
                .map(product -> product.units() * perUnit.applyAsDouble(product))
                .map(sales -> of(sales, sales))
                .reduce(ZERO, Total::plus);
    }

    public double change() {
        return after - before;
    }

    public Total plus(Total other) {
        return new Total(before + other.before, after + other.after, covered + other.covered, leftOut + other.leftOut);
    }

    /** Returns the same sum, after some of its items have changed by this much. */
    public Total changedBy(double change) {
        return new Total(before, after + change, covered, leftOut);
    }
}
