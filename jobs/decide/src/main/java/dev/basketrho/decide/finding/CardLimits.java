package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;

/** How much a product's card in the report shows. A finding relies on nothing further, so that a reader can check it on the cards. */
@Internal
public final class CardLimits {
    /** The entries of each list of recommendations. */
    public static final int ENTRIES = 5;

    /** The products to which its sales would go without it. */
    public static final int DESTINATIONS = 3;

    /** The products in each table on prices. */
    public static final int RESPONSES = 8;

    private CardLimits() {}
}
