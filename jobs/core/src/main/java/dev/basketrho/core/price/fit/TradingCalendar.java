package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.SalesPanel;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** When the shop and each of its stores traded. A <i>date</i> is an index into the days on which any store had a sale. */
final class TradingCalendar {
    /** A store or a product is current if it has a row within this many days, or three periods, of the last one. */
    private static final int CURRENT_DAYS = 28;

    final Period period;
    private final int[] days;
    private final int[][] datesOfStore;

    /** The index of the unnamed store if named stores have taken its place, or -1. */
    private final int replacedStore;

    /** Each store's mean revenue on its trading days, as a fraction of that of all current stores. */
    private final double[] storeSizes;

    /** For each date, the summed sizes of the stores that traded. */
    private final double[] exposures;

    TradingCalendar(SalesPanel panel) {
        int[][] daysOfStore = IntStream.range(0, panel.stores().size())
                .mapToObj(panel::tradingDays)
                .toArray(int[][]::new);
        days = Arrays.stream(daysOfStore)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        datesOfStore = Arrays.stream(daysOfStore)
                .map(own -> Arrays.stream(own).map(this::dateOf).toArray())
                .toArray(int[][]::new);
        period = periodOf(daysOfStore);
        replacedStore = replacedStore(panel.stores().indexOf(SalesPanel.NO_STORE), daysOfStore);
        storeSizes = new double[daysOfStore.length];
        for (int product = 0; product < panel.products().size(); product++) {
            SalesPanel.Rows rows = panel.rowsOf(product);
            for (int row = 0; row < rows.size(); row++) {
                int store = rows.stores()[row];
                storeSizes[store] += rows.units()[row] * rows.prices()[row] / daysOfStore[store].length;
            }
        }
        double current = IntStream.range(0, storeSizes.length)
                .filter(this::isCurrentStore)
                .mapToDouble(store -> storeSizes[store])
                .sum();
        exposures = new double[days.length];
        for (int store = 0; store < storeSizes.length; store++) {
            storeSizes[store] /= current > 0 ? current : 1;
            for (int date : datesOfStore[store]) {
                exposures[date] += storeSizes[store];
            }
        }
    }

    /**
     * If the sales name their stores only from some day on, as after an upgrade, the unnamed store was the whole shop until then. It
     * must not be added to the named ones.
     */
    private static int replacedStore(int unnamed, int[][] daysOfStore) {
        if (unnamed < 0) {
            return -1;
        }
        int lastUnnamed = Arrays.stream(daysOfStore[unnamed]).max().orElse(Integer.MIN_VALUE);
        IntSummaryStatistics named = IntStream.range(0, daysOfStore.length)
                .filter(store -> store != unnamed)
                .flatMap(store -> Arrays.stream(daysOfStore[store]))
                .summaryStatistics();
        return lastUnnamed <= named.getMin() && lastUnnamed < named.getMax() ? unnamed : -1;
    }

    /** Goes by the median gap between a store's trading days. */
    private static Period periodOf(int[][] daysOfStore) {
        int[] gaps = Arrays.stream(daysOfStore)
                .flatMapToInt(own -> IntStream.range(1, own.length).map(at -> own[at] - own[at - 1]))
                .sorted()
                .toArray();
        int gap = gaps.length == 0 ? 1 : gaps[gaps.length / 2];
        return gap < 6 ? Period.DAY : gap < 27 ? Period.WEEK : Period.MONTH;
    }

    int dates() {
        return days.length;
    }

    int dateOf(int day) {
        return Arrays.binarySearch(days, day);
    }

    int dayOf(int date) {
        return days[date];
    }

    /** Returns 0 for a Monday. */
    int weekdayOf(int date) {
        return Math.floorMod(days[date] + 3, 7);
    }

    /** Numbers the weeks from the first date on. Errors within one of them are not taken to be independent. */
    int weekOf(int date) {
        return (days[date] - days[0]) / 7;
    }

    int[] datesOf(int store) {
        return datesOfStore[store];
    }

    double exposureOn(int date) {
        return exposures[date];
    }

    boolean isCurrent(int date) {
        return days[days.length - 1] - days[date] <= Math.max(CURRENT_DAYS, 3 * period.days);
    }

    boolean isCurrentStore(int store) {
        int[] own = datesOfStore[store];
        return store != replacedStore && own.length > 0 && isCurrent(own[own.length - 1]);
    }

    /** Returns the sizes of the current stores that have a name. */
    Map<String, Double> currentStores(SalesPanel panel) {
        Map<String, Double> stores = new TreeMap<>();
        IntStream.range(0, storeSizes.length)
                .filter(this::isCurrentStore)
                .forEach(store -> stores.put(panel.stores().get(store), storeSizes[store]));
        stores.remove(SalesPanel.NO_STORE);
        return stores;
    }
}
