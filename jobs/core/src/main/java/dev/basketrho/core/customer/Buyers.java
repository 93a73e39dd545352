package dev.basketrho.core.customer;

import dev.basketrho.core.Internal;

/**
 * How the identified baskets with a product, or with a pair of products, are spread over the households that bought them. If
 * the customers were sampled, these are the counts in the sample.
 *
 * @param mostByOne the baskets of the household that has the most
 */
@Internal
public record Buyers(int households, long baskets, long mostByOne) {
    public static final Buyers NONE = new Buyers(0, 0, 0);

    /** Whether one household has at least half of the baskets. It is true if there are none. */
    public boolean isMostlyOne() {
        return 2 * mostByOne >= baskets;
    }
}
