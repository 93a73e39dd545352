package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.util.Locale;

/** Which way two related products are related. */
@Internal
public enum PairRelation {
    SUBSTITUTE,
    COMPLEMENT,
    UNCLEAR;

    /** Products that are not bought together stand in for each other only if their rho is at least this. */
    private static final double RELATED = 0.5;

    /** Half of a bound's standard deviations, as the square root of a Poisson count has one of about a half. */
    private static final double MARGIN = 1.25;

    private static final double LEAST_LIFT = 1.2;
    private static final double CLEAR_LIFT = 2;

    /** {@code expected} is the baskets that the two would share by chance. */
    public static PairRelation of(double rho, long both, double expected) {
        if (isClearlyTogether(both, expected)) {
            return COMPLEMENT;
        }
        double most = Math.sqrt((double) both) + MARGIN;
        return rho >= RELATED && most * most < CLEAR_LIFT * expected ? SUBSTITUTE : UNCLEAR;
    }

    public static boolean isClearlyTogether(long both, double expected) {
        double least = Math.sqrt((double) both) - MARGIN;
        return both >= 3 && least * least > expected && (double) both > LEAST_LIFT * expected;
    }

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
