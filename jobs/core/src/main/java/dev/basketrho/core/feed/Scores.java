package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;

/**
 * The list scores of release 0.1.0, from one pair's rho and count. The jobs use only {@link #expected} from here.
 *
 * <p>A product's co-purchase total ("company" in the released names) is the number of other products in its baskets, added up. By chance,
 * two products share the product of their totals over the sum of all totals, which allows for large baskets.
 *
 * @param totalCompany the sum of the co-purchase totals of all products
 * @param companyPerBasket the mean number of other products in a basket of an eligible product
 */
@Internal
public record Scores(long totalCompany, double companyPerBasket) {
    /** Below this rho, a product is not listed as a substitute. */
    public static final double LEAST_FOR_SUBSTITUTE = 0.2;

    /** The weight of plain popularity in a complement's score, which ranks the pairs that show no more than chance. */
    public static final double POPULARITY = 0.2;

    /** Added to a product's baskets, so that a rare product's complements carry less weight in a basket. */
    public static final double PRIOR_BASKETS = 20;

    /** The baskets that two products would share by chance, from their co-purchase totals. */
    public double expected(long total, long otherTotal) {
        return totalCompany == 0 ? 0 : (double) total * (double) otherTotal / (double) totalCompany;
    }

    /** The shared baskets beyond chance, less one standard deviation. */
    public static double excess(long both, double expected) {
        return Math.max(0, (double) both - Math.sqrt((double) both) - expected);
    }

    /** The excess as a cosine: about the fraction of the two products' baskets that it makes up. */
    public double affinity(double excess, long total, long otherTotal) {
        return excess == 0 ? 0 : excess * companyPerBasket / Math.sqrt((double) total * (double) otherTotal);
    }

    /** Rho finds what shares companions; a strong affinity adds what is bought as a set, such as a range's colours. */
    public static double similar(double rho, double affinity) {
        return rho + affinity * (2 + 10 * affinity);
    }

    /** {@code baskets} are those of the product that is already in the basket. */
    public static double complement(long both, double excess, long baskets) {
        return (excess + POPULARITY * (double) both) / ((double) baskets + PRIOR_BASKETS);
    }
}
