package dev.basketrho.core.price;

import dev.basketrho.core.Internal;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The units that a product is expected to sell.
 *
 * @param mean use this for sums and money. The other three are the 50th, 10th and 90th percentiles
 */
@Internal
public record Forecast(double mean, double median, double low, double high) {
    private static final NormalDistribution NORMAL = new NormalDistribution(0, 1);
    private static final double TAIL = 0.1;

    /** From this many purchases on, their logarithm is taken to be normal. */
    private static final double MANY_PURCHASES = 25;

    /** A normal distribution is represented by this many equally likely values. */
    private static final int POINTS = 15;

    /**
     * Takes the number of purchases as a Poisson count, whose rate has a log-normal distribution with the median {@code units}.
     *
     * @param uncertainty the standard error of the logarithm of {@code units}. It widens the range but leaves the mean alone, so
     *     that a higher price never raises the mean
     */
    static Forecast of(double units, double uncertainty, ProductDemand.Noise noise) {
        double purchases = units / noise.purchaseSize();
        double spread = StrictMath.hypot(noise.spread(), uncertainty);
        return new Forecast(
                units * noise.meanFactor(),
                toUnits(quantile(purchases, spread, 0.5), noise),
                toUnits(quantile(purchases, spread, TAIL), noise),
                toUnits(quantile(purchases, spread, 1 - TAIL), noise));
    }

    private static double toUnits(double purchases, ProductDemand.Noise noise) {
        double units = purchases * noise.purchaseSize();
        return noise.hasWholeUnits() ? Math.rint(units) : units;
    }

    private static double quantile(double purchases, double spread, double probability) {
        double z = NORMAL.inverseCumulativeProbability(probability);
        // The rate at the quantile counts too, or a wide spread would keep the loop below counting for very long.
        double rate = purchases * StrictMath.exp(spread * Math.max(0, z));
        if (rate >= MANY_PURCHASES) {
            return purchases * StrictMath.exp(z * Math.sqrt(spread * spread + 1 / rate));
        }
        double[] rates = new double[POINTS];
        double[] logMasses = new double[POINTS];
        for (int point = 0; point < POINTS; point++) {
            rates[point] =
                    purchases * StrictMath.exp(spread * NORMAL.inverseCumulativeProbability((point + 0.5) / POINTS));
            logMasses[point] = -rates[point];
        }
        double below = 0;
        int count = -1;
        while (below < probability) {
            count++;
            for (int point = 0; point < POINTS; point++) {
                below += StrictMath.exp(logMasses[point]) / POINTS;
                logMasses[point] += StrictMath.log(rates[point] / (count + 1));
            }
        }
        return count;
    }
}
