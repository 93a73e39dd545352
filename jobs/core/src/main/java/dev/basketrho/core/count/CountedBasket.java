package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import java.util.Arrays;
import java.util.List;

/**
 * A whole basket, with its lines' products by number, which spares every later step a look-up by text. A product may
 * have several lines.
 *
 * @param weight 1, or -1 for a basket that is taken back out of the counts
 * @param store empty if the input names none, and in a basket that leaves the horizon
 * @param customer empty in the same cases. In the streaming job it is the text of a {@link CustomerKey}
 * @param promotions each line's kind of promotion, or no elements if no line has one
 */
@SuppressWarnings("ArrayRecordComponent") // A basket is never compared.
@Internal
public record CountedBasket(
        Numbering numbering,
        long time,
        int weight,
        int[] products,
        long[] quantitiesMicros,
        long[] pricesMicros,
        String store,
        String customer,
        String[] promotions) {
    private static final String[] NO_PROMOTIONS = {};

    public CountedBasket(
            Numbering numbering,
            long time,
            int weight,
            int[] products,
            long[] quantitiesMicros,
            long[] pricesMicros,
            String store,
            String customer) {
        this(numbering, time, weight, products, quantitiesMicros, pricesMicros, store, customer, NO_PROMOTIONS);
    }

    public CountedBasket(
            Numbering numbering, long time, int weight, int[] products, long[] quantitiesMicros, long[] pricesMicros) {
        this(numbering, time, weight, products, quantitiesMicros, pricesMicros, "", "");
    }

    /** With its lines still to be filled in. */
    public static CountedBasket withRoom(Numbering numbering, long time, int weight, int lines) {
        return withRoom(numbering, time, weight, lines, "", "");
    }

    /** The same, for a basket whose store or customer is known. */
    public static CountedBasket withRoom(
            Numbering numbering, long time, int weight, int lines, String store, String customer) {
        return new CountedBasket(
                numbering, time, weight, new int[lines], new long[lines], new long[lines], store, customer);
    }

    /** One unit of each product, with no prices. */
    public static CountedBasket of(Numbering numbering, long time, int weight, List<String> ids) {
        CountedBasket basket = withRoom(numbering, time, weight, ids.size());
        Arrays.setAll(basket.products, line -> numbering.numberOf(ids.get(line)));
        Arrays.fill(basket.quantitiesMicros, Micros.ONE);
        return basket;
    }

    public int lines() {
        return products.length;
    }

    public String productId(int line) {
        return numbering.idOf(products[line]);
    }

    public boolean hasPromotions() {
        return promotions.length > 0;
    }

    /** Returns an empty text if the line has no promotion. */
    public String promotion(int line) {
        return hasPromotions() ? promotions[line] : "";
    }

    public CountedBasket withPromotions(String[] kinds) {
        return new CountedBasket(
                numbering, time, weight, products, quantitiesMicros, pricesMicros, store, customer, kinds);
    }

    public CountedBasket takenBack() {
        return takenBackAt(time);
    }

    /** Returns the basket with the opposite weight, and with the time at which it was counted. */
    public CountedBasket takenBackAt(long countedTime) {
        return new CountedBasket(
                numbering, countedTime, -weight, products, quantitiesMicros, pricesMicros, store, customer, promotions);
    }
}
