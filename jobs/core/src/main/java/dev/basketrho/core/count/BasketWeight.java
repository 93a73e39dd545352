package dev.basketrho.core.count;

import dev.basketrho.core.Internal;

/**
 * What a basket counts for with the ranker. Two products alone in a basket say more about each other than two of fifty.
 *
 * <p>A basket of s products weighs {@code 32 / sqrt(s - 1)}, rounded to a whole number so that sums are exact, and at least
 * {@link #LEAST}. Only the <i>bonus</i> above that is stored, so large baskets, which make most of the pairs, store
 * nothing. Savepoints hold these sums, so the formula can never change.
 */
@Internal
public final class BasketWeight {
    public static final int LEAST = 4;

    private static final double OF_A_PAIR = 32;

    private BasketWeight() {}

    /** From 0 to 28. A basket of one product has the bonus of a basket of two. */
    public static int bonus(int products) {
        return Math.max(0, (int) Math.round(OF_A_PAIR / Math.sqrt(Math.max(1, products - 1))) - LEAST);
    }
}
