package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import java.util.Locale;

/**
 * What a finding is worth in the period of its {@link Scale}.
 *
 * @param amount NaN if its products lack the price or the cost that the measure needs
 */
@Internal
public record Worth(double amount, Measure measure, Meaning meaning) {
    /** An action moves only a part of the sales that it concerns. When findings are ranked, that part is assumed to be this. */
    public static final double WEIGHT_OF_STAKE = 0.1;

    /** The unit of an amount. */
    public enum Measure {
        MARGIN,
        REVENUE,
        UNITS;

        public String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What an amount stands for. */
    public enum Meaning {
        /** The shop is expected to earn this much more. */
        GAIN,
        /** The shop is expected to lose this much unless it acts. */
        LOSS_AVOIDED,
        /** The action concerns these sales, and the data cannot tell how much of them it would win or save. */
        AT_STAKE;

        public String title() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Returns the figure by which findings of different meanings are ranked. */
    public double weighted() {
        return meaning == Meaning.AT_STAKE ? WEIGHT_OF_STAKE * amount : amount;
    }
}
