package dev.basketrho.core.customer;

import dev.basketrho.core.customer.CustomerHistories.Visit;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Recognises an id that many shoppers use, such as the card that a cashier scans for those who have none. */
final class SharedCards {
    private static final long DAY = TimeUnit.DAYS.toMillis(1);

    /** Fewer baskets than this can be one large order that was split. */
    private static final int FEWEST_BASKETS = 40;

    private static final int MOST_BASKETS_A_DAY = 5;

    private static final double FREQUENT_CUSTOMER_QUANTILE = 0.9;
    private static final int OUTLIER_FACTOR = 20;
    private static final int FEWEST_BASKETS_OF_OUTLIER = 100;

    /** Where most customers come only once, a daily regular is an outlier too, but has no more baskets a day than this. */
    private static final int MOST_BASKETS_A_DAY_OF_OUTLIER = 2;

    private final long basketsOfOutlier;

    SharedCards(Collection<List<Visit>> histories) {
        int[] baskets = histories.stream().mapToInt(List::size).sorted().toArray();
        long ofFrequentCustomer =
                baskets.length < 2 ? 0 : baskets[(int) (FREQUENT_CUSTOMER_QUANTILE * (baskets.length - 1))];
        basketsOfOutlier = Math.max(FEWEST_BASKETS_OF_OUTLIER, OUTLIER_FACTOR * ofFrequentCustomer);
    }

    boolean isShared(List<Visit> visits) {
        if (visits.size() < FEWEST_BASKETS) {
            return false;
        }
        long days = visits.stream()
                .mapToLong(visit -> Math.floorDiv(visit.time(), DAY))
                .distinct()
                .count();
        boolean hasDates = visits.stream().anyMatch(visit -> visit.time() != 0);
        return (hasDates && visits.size() > MOST_BASKETS_A_DAY * days)
                || (visits.size() >= basketsOfOutlier && visits.size() > MOST_BASKETS_A_DAY_OF_OUTLIER * days);
    }
}
