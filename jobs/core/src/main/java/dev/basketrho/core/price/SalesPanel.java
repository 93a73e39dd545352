package dev.basketrho.core.price;

import dev.basketrho.core.Internal;
import java.util.List;

/** The shop's priced sales by product, store and day. Days count from 1970-01-01. Any thread may read it. */
@Internal
public interface SalesPanel {
    /** The store of the sales for which none is known. */
    String NO_STORE = "";

    /** The index of "no promotion", whose name is empty. */
    int NO_PROMOTION = 0;

    /**
     * One product's sales, with a row for each store and day that had one, ordered by store and then by day.
     *
     * @param stores indexes into {@link #stores}
     * @param units each is positive
     * @param prices the revenue over the units, which is positive too
     * @param promotions indexes into {@link #promotions}. A row has the kind under which most of its units were sold
     */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    record Rows(int[] stores, int[] days, double[] units, double[] prices, int[] promotions) {
        public int size() {
            return days.length;
        }
    }

    /** Returns the current ids of the products with a sale, in their natural order. */
    List<String> products();

    /** Returns the stores, in their natural order. */
    List<String> stores();

    /** Returns the kinds of promotion, in their natural order. */
    List<String> promotions();

    /** Returns the days on which a store had any priced sale, in ascending order. A product without a row then sold nothing. */
    int[] tradingDays(int store);

    /** Returns the rows of the product with this index. They may be unpacked anew at each call. */
    Rows rowsOf(int product);
}
