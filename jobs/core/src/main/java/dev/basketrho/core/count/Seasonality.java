package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.util.Arrays;

/**
 * Recognises a product whose sales are clearly concentrated in one part of the year. Its sales are compared with the shop's
 * own, so a shop that is busy in December does not make every product seasonal. Only the weeks since the product's first sale
 * count, so a launch is no season. The same weeks of different years are added up.
 */
@Internal
public final class Seasonality {
    public static final int WEEKS_IN_YEAR = 52;

    /** A season lasts at most half a year, and holds at most this share of the shop's sales. */
    private static final double MOST_OF_SHOP = 0.6;

    private static final double LEAST_OF_PRODUCT = 0.6;

    /** In its season, the product's part of the shop's sales is at least this many times its part in the other weeks. */
    private static final double LEAST_RATIO = 4;

    /** The least log-likelihood ratio against steady sales. It is high because every possible season is tried. */
    private static final double LEAST_EVIDENCE = 7;

    private Seasonality() {}

    /**
     * Whether the product is seasonal. Both arrays have one amount for each week, with the latest week first.
     *
     * @param sellingDays the days on which the product sold. They measure the evidence, because one day's sales are not independent
     */
    public static boolean isSeasonal(double[] product, double[] shop, int sellingDays) {
        int weeks = product.length;
        while (weeks > 0 && product[weeks - 1] <= 0) {
            weeks--;
        }
        double[] own = sharesByWeekOfYear(product, weeks);
        double[] all = sharesByWeekOfYear(shop, weeks);
        for (int start = 0; start < WEEKS_IN_YEAR; start++) {
            double ofProduct = 0;
            double ofShop = 0;
            for (int length = 0; own[start] > 0 && length < WEEKS_IN_YEAR / 2; length++) {
                ofProduct += own[(start + length) % WEEKS_IN_YEAR];
                ofShop += all[(start + length) % WEEKS_IN_YEAR];
                if (ofShop <= MOST_OF_SHOP
                        && ofProduct >= LEAST_OF_PRODUCT
                        && ofProduct * (1 - ofShop) >= LEAST_RATIO * (1 - ofProduct) * ofShop
                        // The first sale is what starts the count, so it is no evidence.
                        && (sellingDays - 1) * divergence(ofProduct, ofShop) >= LEAST_EVIDENCE) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double[] sharesByWeekOfYear(double[] amounts, int weeks) {
        double total = Arrays.stream(amounts, 0, weeks).sum();
        double[] shares = new double[WEEKS_IN_YEAR];
        for (int week = 0; week < weeks; week++) {
            shares[week % WEEKS_IN_YEAR] += amounts[week] / total;
        }
        return shares;
    }

    /** Returns the log-likelihood ratio for each sale, if a share {@code seen} falls where {@code expected} should. */
    private static double divergence(double seen, double expected) {
        double outside = seen >= 1 ? 0 : (1 - seen) * StrictMath.log((1 - seen) / (1 - expected));
        return seen * StrictMath.log(seen / expected) + outside;
    }
}
