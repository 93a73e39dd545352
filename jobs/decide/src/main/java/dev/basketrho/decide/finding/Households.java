package dev.basketrho.decide.finding;

import dev.basketrho.core.customer.Buyers;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.ResultProduct;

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

    /** Where only some baskets are identified, the other households must lead the top one by this many standard errors. */
    private static final double STANDARD_ERRORS = 1.5;

    /** Whether enough baskets are identified to judge and rank pairs by their households. */
    boolean canJudgePairs() {
        return share >= LEAST_SHARE;
    }

    /** Where many baskets are identified, a product must show that it has other buyers. Otherwise it must show that it has none. */
    boolean isOneHouseholdsHabit(ResultProduct product) {
        ProductSales sales = range.sales().get(product.id());
        if (sales == null) {
            return false;
        }
        Buyers buyers = sales.buyers();
        return canJudgePairs() ? buyers.isMostlyOne() || !othersHaveMost(buyers, product.baskets()) : isHabit(buyers);
    }

    static boolean isHabit(Buyers buyers) {
        return buyers.mostByOne() >= LEAST_FOR_HABIT && buyers.isMostlyOne();
    }

    /** Whether several households share some baskets, and none has half of them. */
    boolean areSeveral(Buyers buyers, long baskets) {
        double lead = (double) (buyers.baskets() - 2 * buyers.mostByOne());
        return buyers.households() >= LEAST_HOUSEHOLDS
                && lead > STANDARD_ERRORS * standardError((double) buyers.baskets())
                && othersHaveMost(buyers, baskets);
    }

    /**
     * One household could be behind the baskets that are not identified. So the identified baskets of all but the top household,
     * scaled up to the whole shop, must explain over half of all the baskets, even after their standard error is taken off.
     */
    private boolean othersHaveMost(Buyers buyers, long baskets) {
        double ofOthers = (double) (buyers.baskets() - buyers.mostByOne());
        return (ofOthers - standardError(ofOthers)) / share > (double) baskets / 2;
    }

    /** Returns by how much a count of identified baskets may be off by chance, which is zero if every basket is identified. */
    private double standardError(double identified) {
        return Math.sqrt(identified * (1 - share));
    }
}
