package dev.basketrho.decide.promote;

import dev.basketrho.core.Internal;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The discounts at which a product's shelf earns more margin than usual. Each whole percentage up to {@link #DEEPEST} is tried.
 *
 * @param best the discount that earns most, even if it earns less than none
 * @param bestGain by how much it raises the shelf's margin
 * @param from the smallest of the discounts around the best that pay, or NaN if none pays
 * @param upTo the discount beyond the best at which the shelf breaks even. It is NaN if none pays, or even the deepest does
 */
@Internal
public record BreakEven(double best, double bestGain, double from, double upTo) {
    private static final int STEPS = 70;
    public static final double STEP = 0.01;
    public static final double DEEPEST = STEPS * STEP;
    private static final int BISECTIONS = 20;

    /** Returns nothing where the data cannot tell, or the product has no cost. The promotion gives the product and the kind. */
    public static Optional<BreakEven> of(Promotion promotion, Promotions promotions) {
        if (!promotion.demand().verdict().canTell() || !promotion.hasCost()) {
            return Optional.empty();
        }
        return Optional.of(search(discount -> promotions
                .of(promotion.id(), discount, promotion.kind())
                .orElseThrow()
                .shelf()
                .margin()
                .change()));
    }

    private static BreakEven search(DoubleUnaryOperator gainAt) {
        double[] gains = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> gainAt.applyAsDouble(step * STEP))
                .toArray();
        int best = IntStream.rangeClosed(1, STEPS)
                .boxed()
                .max(Comparator.comparingDouble(step -> gains[step]))
                .orElseThrow();
        if (gains[best] <= 0) {
            return new BreakEven(best * STEP, gains[best], Double.NaN, Double.NaN);
        }
        int first = best;
        while (first > 1 && gains[first - 1] > 0) {
            first--;
        }
        int last = best;
        while (last < STEPS && gains[last + 1] > 0) {
            last++;
        }
        return new BreakEven(
                best * STEP, gains[best], first * STEP, last == STEPS ? Double.NaN : rootAfter(last * STEP, gainAt));
    }

    /** Finds the discount that gains nothing, within one step of one that pays. */
    private static double rootAfter(double paying, DoubleUnaryOperator gainAt) {
        double root = paying;
        double width = STEP;
        for (int round = 0; round < BISECTIONS; round++) {
            width /= 2;
            root += gainAt.applyAsDouble(root + width) > 0 ? width : 0;
        }
        return root;
    }

    public boolean anyPays() {
        return bestGain > 0;
    }
}
