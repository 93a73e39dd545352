package dev.basketrho.core.price.fit;

import java.util.Arrays;

/**
 * A product's sales over time, in one store or in all stores together. It has a row for each date on which the product was on
 * sale, whether or not any was sold.
 *
 * @param store the store's index, or {@link #ALL_STORES}
 * @param priceChanges the logarithm of the price over the usual price
 * @param promotions the index of the kind of promotion among those that the model tells apart, or 0 for none
 */
@SuppressWarnings("ArrayRecordComponent") // A series is never compared.
record Series(int store, double usualPrice, int[] dates, float[] units, float[] priceChanges, byte[] promotions) {
    static final int ALL_STORES = -1;

    int lastDate() {
        return dates[dates.length - 1];
    }

    /** Returns the number of its rows before a date. */
    int rowsBefore(int date) {
        int at = Arrays.binarySearch(dates, date);
        return at < 0 ? -at - 1 : at;
    }

    /** Returns the first later row that has a sale, or this row if there is none. */
    int nextSale(int row) {
        for (int next = row + 1; next < units.length; next++) {
            if (units[next] > 0) {
                return next;
            }
        }
        return row;
    }

    /** Returns whether two rows have the same price and promotion. */
    boolean hasSameOffer(int row, int other) {
        return priceChanges[row] == priceChanges[other] && promotions[row] == promotions[other];
    }

    /** Returns the factor by which the rate on a row's date is scaled for the stores that were closed. */
    double exposure(int row, TradingCalendar calendar) {
        return store == ALL_STORES ? calendar.exposureOn(dates[row]) : 1;
    }
}
