package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.util.Locale;

/**
 * The label beside a pair's rho, and the significance tests on the number of baskets that a pair shares. The ranker
 * alone decides what a substitute is, and {@link ProductRecommendations#relationTo} reads the label off its lists.
 *
 * <p>The tests take the square root of a count, because that of a Poisson count has a standard deviation of about 0.5.
 */
@Internal
public enum PairRelation {
    SUBSTITUTE,
    COMPLEMENT,
    UNCLEAR;

    private static final double MIN_SUBSTITUTE_RHO = 0.5;
    private static final double MAX_SUBSTITUTE_LIFT = 2;
    private static final double MIN_COMPLEMENT_LIFT = 1.2;

    /** A confidence bound of 2.5 standard deviations, on the scale of square roots. */
    private static final double MARGIN = 1.25;

    /** What one pair's rho and count suggest, for callers that have no ranking. {@code expected} is the count by chance. */
    public static PairRelation of(double rho, long both, double expected) {
        if (isClearlyTogether(both, expected)) {
            return COMPLEMENT;
        }
        double most = Math.sqrt((double) both) + MARGIN;
        return rho >= MIN_SUBSTITUTE_RHO && most * most < MAX_SUBSTITUTE_LIFT * expected ? SUBSTITUTE : UNCLEAR;
    }

    /** Whether a pair shares significantly more baskets than expected. */
    public static boolean isClearlyTogether(long both, double expected) {
        double least = Math.sqrt((double) both) - MARGIN;
        return both >= 3 && least * least > expected && (double) both > MIN_COMPLEMENT_LIFT * expected;
    }

    /** Whether a pair shares under a third of the expected baskets, and falls short by four standard deviations. */
    public static boolean isClearlyAvoided(double both, double expected) {
        return both < expected / 3 && 2 * (Math.sqrt(expected) - Math.sqrt(both + 0.375)) > 4;
    }

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
