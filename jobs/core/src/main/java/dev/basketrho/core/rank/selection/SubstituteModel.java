package dev.basketrho.core.rank.selection;

import dev.basketrho.core.Internal;
import java.util.List;

/**
 * Judges whether a candidate can replace a product, and how many of the product's buyers would take it. It consists of four
 * weighted sums of the {@linkplain ModelInput inputs}. Two are fitted on public receipts by the command {@code calibrate}. The
 * other two are set by judgement, because no public labels show what they describe. docs/ranking.md explains the method.
 *
 * @param kind the log odds that the two are the same kind of product, by a logistic regression in which shelves are hidden
 * @param choice the log of the odds with which a buyer takes the candidate, by a conditional logit on real switches
 */
@Internal
public record SubstituteModel(List<Weight> kind, List<Weight> choice) {
    /** One term of a sum. */
    public record Weight(ModelInput input, double value) {}

    public static final SubstituteModel BUILT_IN = new SubstituteModel(
            List.of(
                    new Weight(ModelInput.CONSTANT, -2.47),
                    new Weight(ModelInput.NAMES_KNOWN, -1.28),
                    new Weight(ModelInput.NAME, 5.61),
                    new Weight(ModelInput.NUMBERS, 0.59),
                    new Weight(ModelInput.ACCESSORY, -2.27),
                    new Weight(ModelInput.BEHAVIOUR, 2.32),
                    new Weight(ModelInput.CONFIRMED_BEHAVIOUR, 1.36),
                    new Weight(ModelInput.USUAL_BEHAVIOUR, -1.19),
                    new Weight(ModelInput.MAIN_COMPANION, -6.20),
                    new Weight(ModelInput.AVOIDED, 3.53),
                    new Weight(ModelInput.BOUGHT_TOGETHER, -7.14)),
            List.of(
                    new Weight(ModelInput.SALES, 0.88),
                    new Weight(ModelInput.NAME, 0.30),
                    new Weight(ModelInput.BEHAVIOUR, 1.66)));

    /** What the catalog's shelves, and the switches within them, add to the log odds of being the same kind. */
    public static final List<Weight> SHELVES = List.of(
            new Weight(ModelInput.SAME_SHELF, 1),
            new Weight(ModelInput.SMALL_SHELF, 3),
            new Weight(ModelInput.OTHER_SHELF, -1.2),
            new Weight(ModelInput.SWITCHES, 1));

    /** Whether a product of the same kind also suits the buyer. It adds to the log odds, and half of it adds to the choice. */
    public static final List<Weight> SUITABILITY = List.of(
            new Weight(ModelInput.PRICE_GAP, -2.5),
            new Weight(ModelInput.SIZE_GAP, -0.5),
            new Weight(ModelInput.OTHER_MODEL, -1),
            new Weight(ModelInput.ATTRIBUTES, 1),
            new Weight(ModelInput.OTHER_COMPANIONS, -6),
            new Weight(ModelInput.CHANCE_BEHAVIOUR, -1.5));

    /** Returns the log odds that the two are the same kind of product. */
    double likeness(ModelInput.Values pair) {
        return sum(kind, pair) + sum(SHELVES, pair);
    }

    /** Returns the probability that the candidate can replace the product. */
    double probability(ModelInput.Values pair) {
        return 1 / (1 + StrictMath.exp(-likeness(pair) - sum(SUITABILITY, pair)));
    }

    /** Returns a number that is proportional to the buyers who would take the candidate, among the products of one shelf. */
    double appeal(ModelInput.Values pair) {
        return StrictMath.exp(sum(choice, pair) + sum(SUITABILITY, pair) / 2);
    }

    private static double sum(List<Weight> weights, ModelInput.Values pair) {
        double sum = 0;
        for (Weight weight : weights) {
            sum += weight.value * pair.get(weight.input);
        }
        return sum;
    }
}
