package dev.basketrho.present.report;

import dev.basketrho.core.customer.Buyers;
import dev.basketrho.result.ProductRange;

/**
 * Tells what many households do from the habit of one.
 *
 * @param share the share of all baskets whose household is known. The others are those of guests, of customers outside the sample, or
 *     older than the customers' retention
 */
record Households(ProductRange range, double share) {
    /** With a smaller share, most pairs have too few identified baskets to be judged. */
    private static final double LEAST_SHARE = 0.1;

    private static final int LEAST_FOR_HABIT = 3;
    private static final int LEAST_HOUSEHOLDS = 5;

    /** Whether enough baskets are identified to judge and rank pairs by their households. */
    boolean canJudgePairs() {
        return share >= LEAST_SHARE;
    }

    boolean isOneHouseholdsHabit(String product) {
        return isHabit(range.salesOf(product).buyers());
    }

    static boolean isHabit(Buyers buyers) {
        return buyers.mostByOne() >= LEAST_FOR_HABIT && buyers.isMostlyOne();
    }

    /**
     * Whether several households share some baskets, and none has half of them. One household could be behind all the baskets that
     * are not identified. So the identified baskets of all but the top household, scaled up to the whole shop, must explain over
     * half of all the baskets. They are first lowered by their standard error, which is zero if every basket is identified.
     */
    boolean areSeveral(Buyers buyers, long baskets) {
        double ofOthers = (double) (buyers.baskets() - buyers.mostByOne());
        return buyers.households() >= LEAST_HOUSEHOLDS
                && !buyers.isMostlyOne()
                && (ofOthers - Math.sqrt(ofOthers * (1 - share))) / share > baskets / 2.0;
    }
}
