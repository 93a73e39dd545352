package dev.basketrho.core.change;

import dev.basketrho.core.Durations;
import dev.basketrho.core.Internal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;

/**
 * What the alerts can see at a shop's traffic.
 *
 * @param hasBegun whether the baskets reach back far enough for anything to be judged
 * @param quick the watched products in which a complete change of companions would show within half a period
 * @param tooRare the products sold in the time kept that are not watched, for want of baskets
 */
@Internal
public record Coverage(
        long periodMillis, double basketsPerWeek, boolean hasBegun, int watched, int quick, int tooRare) {
    /** About how many of a product's baskets it takes to see that it has quite other companions. It is an estimate. */
    public static final int BASKETS_TO_SEE = 50;

    private static final int FEWEST_BASKETS = 60;

    /** One regular could be behind any change in a product that sells less than this. */
    static final int FEWEST_A_WEEK = 3;

    static boolean isWatchable(int baskets, long millis) {
        return baskets >= FEWEST_BASKETS && perWeek(baskets, millis) >= FEWEST_A_WEEK;
    }

    static double perWeek(long baskets, long millis) {
        return (double) baskets * (double) Duration.ofDays(7).toMillis() / (double) millis;
    }

    /** @param baskets of each product that the user wants watched, in the steps kept */
    static Coverage of(Survey survey, int[] baskets) {
        long period = survey.pace().periodMillis();
        long millis = survey.steps().isEmpty() ? period : survey.recentMillis(0);
        int watched = survey.watched();
        return new Coverage(
                period,
                perWeek(survey.steps().stream().mapToLong(Step::baskets).sum(), millis),
                survey.splits().length > 0,
                watched,
                (int) Arrays.stream(baskets)
                        .filter(sold -> isWatchable(sold, millis)
                                && sold * ((double) period / 2) / (double) millis >= BASKETS_TO_SEE)
                        .count(),
                baskets.length - watched);
    }

    /** In a sentence or two, for a category manager. */
    public String describe() {

        if (!hasBegun) {
            return "At this traffic, checks begin once the receipts span more than " + Durations.inWords(periodMillis)
                    + ".";
        }
        return String.format(
                Locale.ROOT,
                "At %,.0f baskets a week, the last %s to %s are held against the time before. Products watched: %,d. Too rare to watch: %,d."
                        + " A product that is bought with quite other things shows after about %d of its baskets,"
                        + " which for %,d of them is within %s.",
                basketsPerWeek,
                Durations.inWords(periodMillis * Pace.SPANS.get(0) / Pace.STEPS_IN_PERIOD),
                Durations.inWords(periodMillis * Collections.max(Pace.SPANS) / Pace.STEPS_IN_PERIOD),
                watched,
                tooRare,
                BASKETS_TO_SEE,
                quick,
                Durations.inWords(periodMillis / 2));
    }
}
