package dev.basketrho.core.change.history;

import dev.basketrho.core.Durations;
import dev.basketrho.core.Internal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Which products can be tested at a shop's traffic, and how soon a change in them would be found.
 *
 * @param hasBegun whether the baskets reach back far enough for any test
 * @param quick the watched products in which a complete change of companions would show within half a period
 * @param tooRare the products that were sold in the steps kept, but in too few baskets to be watched
 */
@Internal
public record AlertCoverage(
        long periodMillis, double basketsPerWeek, boolean hasBegun, int watched, int quick, int tooRare) {
    /** An estimate, not a measurement, of the baskets that it takes to detect a complete change of companions. */
    public static final int BASKETS_TO_DETECT = 50;

    private static final int MIN_BASKETS = 60;

    /** In a product that sells less than this, one regular customer could be behind any change. */
    public static final int MIN_BASKETS_A_WEEK = 3;

    static boolean isWatchable(int baskets, long millis) {
        return baskets >= MIN_BASKETS && perWeek(baskets, millis) >= MIN_BASKETS_A_WEEK;
    }

    public static double perWeek(long baskets, long millis) {
        return (double) baskets * (double) Duration.ofDays(7).toMillis() / (double) millis;
    }

    /** Counts the coverage from the baskets, in the steps kept, of each product that the user wants watched. */
    static AlertCoverage of(ShopSnapshot shop, List<Integer> baskets) {
        long period = shop.scale().periodMillis();
        long millis = shop.steps().isEmpty() ? period : shop.recentMillis(0);
        long all = shop.steps().stream().mapToLong(TimeStep::baskets).sum();
        int quick = (int) baskets.stream()
                .filter(sold -> isWatchable(sold, millis)
                        && sold * ((double) period / 2) / (double) millis >= BASKETS_TO_DETECT)
                .count();
        int tooRare = baskets.size() - shop.watched();
        return new AlertCoverage(
                period, perWeek(all, millis), shop.splits().length > 0, shop.watched(), quick, tooRare);
    }

    /** Describes the coverage in a few sentences for a category manager. */
    public String describe() {
        if (!hasBegun) {
            return "Changes cannot be detected yet. With this number of baskets a week, the receipts must span more than "
                    + Durations.inWords(periodMillis) + ".";
        }
        return String.format(
                Locale.ROOT,
                "Alerts cover %,d products.%s"
                        + " A complete change in what a product is bought with is noticed after about %d of its baskets."
                        + " For %,d of the products, that should take %s or less."
                        + " Each check compares several recent periods, from %s to %s long, with earlier sales."
                        + " The shop has about %,.0f baskets a week.",
                watched,
                tooRare == 0
                        ? ""
                        : String.format(
                                Locale.ROOT, " Another %,d were sold recently, but too rarely to be checked.", tooRare),
                BASKETS_TO_DETECT,
                quick,
                Durations.inWords(periodMillis / 2),
                Durations.inWords(periodMillis * TimeScale.RECENT_SPANS.get(0) / TimeScale.STEPS_IN_PERIOD),
                Durations.inWords(periodMillis * Collections.max(TimeScale.RECENT_SPANS) / TimeScale.STEPS_IN_PERIOD),
                basketsPerWeek);
    }
}
