package dev.basketrho.batch.price;

import dev.basketrho.batch.products.StoredSales;
import dev.basketrho.core.price.SalesPanel;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes one row for each store and day from a product's stored sales. What the daily sales have beyond the sales by store was
 * sold with no store and no promotion.
 *
 * <p>A basket may be retracted with another store or promotion than it was counted with, so the two records can disagree. The
 * daily sales then decide: a negative sum is left out, and stores that have more than the whole day are scaled down to it.
 */
final class RowCombiner {
    /** Takes a row. The day counts from {@link StoredSales#firstDay}, and both amounts are positive and in millionths. */
    interface Visitor {
        void visit(int store, int day, long quantity, long price, int promotion);
    }

    private final StoredSales stored;
    private final int days;

    private final int[] storeRanks;
    private final int[] promotionRanks;
    private final long[] dayQuantities;
    private final double[] dayRevenues;
    private final long[] namedQuantities;
    private final double[] namedRevenues;
    private final LongArrayList keys = new LongArrayList();
    private final LongArrayList quantities = new LongArrayList();
    private final DoubleArrayList revenues = new DoubleArrayList();

    /** The ranks give the place of each stored store and promotion in the natural order. The rows use them as numbers. */
    RowCombiner(StoredSales stored, int[] storeRanks, int[] promotionRanks) {
        this.stored = stored;
        days = stored.usedDays();
        dayQuantities = new long[days];
        dayRevenues = new double[days];
        namedQuantities = new long[days];
        namedRevenues = new double[days];

        this.storeRanks = storeRanks;
        this.promotionRanks = promotionRanks;
    }

    /** Gives the rows of a product that was sold under these ids, by store and then by day. */
    void combine(List<String> ids, Visitor visitor) {
        gather(ids);
        int[] named = netByKey();
        Arrays.fill(namedQuantities, 0);
        Arrays.fill(namedRevenues, 0);
        for (int row : named) {
            namedQuantities[dayOf(row)] += quantities.getLong(row);
            namedRevenues[dayOf(row)] += revenues.getDouble(row);
        }
        int next = 0;
        for (int day = 0; day < days; day++) {
            next = visitStoreDay(day, named, next, visitor);
        }
        while (next < named.length) {
            next = visitStoreDay(storeDayOf(named[next]), named, next, visitor);
        }
    }

    private void gather(List<String> ids) {
        Arrays.fill(dayQuantities, 0);
        Arrays.fill(dayRevenues, 0);
        keys.clear();
        quantities.clear();
        revenues.clear();
        int firstDay = stored.firstDay();
        for (String id : ids) {
            stored.forEachDay(id, (sales, day) -> {
                if (day >= firstDay) {
                    dayQuantities[day - firstDay] += sales.quantity();
                    dayRevenues[day - firstDay] += sales.revenue();
                }
            });
            stored.forEachRow(id, (store, promotion, day, sales) -> {
                if (day >= firstDay && day < firstDay + days) {
                    long storeDay = (long) storeRanks[store] * days + day - firstDay;
                    keys.add(storeDay * promotionRanks.length + promotionRanks[promotion]);
                    quantities.add(sales.quantity());
                    revenues.add(sales.revenue());
                }
            });
        }
    }

    /** Adds up the rows of each key in the first of them, and returns those with a positive quantity, in the order of the keys. */
    private int[] netByKey() {
        int[] order = IntStream.range(0, keys.size()).toArray();
        LongArrays.radixSortIndirect(order, keys.elements(), 0, order.length, false);
        int kept = 0;
        for (int next = 0; next < order.length; ) {
            int first = order[next++];
            for (; next < order.length && keys.getLong(order[next]) == keys.getLong(first); next++) {
                quantities.elements()[first] += quantities.getLong(order[next]);
                revenues.elements()[first] += revenues.getDouble(order[next]);
            }
            if (quantities.getLong(first) > 0) {
                order[kept++] = first;
            }
        }
        return Arrays.copyOf(order, kept);
    }

    /** Returns the position of the first row that belongs to a later store or day. */
    private int visitStoreDay(long storeDay, int[] named, int from, Visitor visitor) {
        int store = (int) (storeDay / days);
        int day = (int) (storeDay % days);
        long unnamed = dayQuantities[day] - namedQuantities[day];
        long quantity = store == 0 ? Math.max(0, unnamed) : 0;
        double revenue = quantity > 0 ? dayRevenues[day] - namedRevenues[day] : 0;
        long most = quantity;
        int promotion = SalesPanel.NO_PROMOTION;
        int next = from;
        for (; next < named.length && storeDayOf(named[next]) == storeDay; next++) {
            int row = named[next];
            quantity += quantities.getLong(row);
            revenue += revenues.getDouble(row);
            if (quantities.getLong(row) > most) {
                most = quantities.getLong(row);
                promotion = (int) (keys.getLong(row) % promotionRanks.length);
            }
        }
        long price = quantity > 0 ? Math.round(revenue / (double) quantity) : 0;
        if (unnamed < 0) {
            quantity = Math.round((double) quantity * (double) dayQuantities[day] / (double) namedQuantities[day]);
        }
        if (quantity > 0 && price > 0) {
            visitor.visit(store, day, quantity, price, promotion);
        }
        return next;
    }

    private long storeDayOf(int row) {
        return keys.getLong(row) / promotionRanks.length;
    }

    private int dayOf(int row) {
        return (int) (storeDayOf(row) % days);
    }
}
