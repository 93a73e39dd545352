package dev.basketrho.core.stats;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Beta;

/**
 * Sums up any number of rhos in fixed memory. Everything is kept in whole numbers, so parts add up to the same result
 * in any order. The moments and tails are exact to 1e-12; quantiles and the density use a grid of step 1.2e-4.
 */
@Internal
public final class RhoDistribution implements Serializable {
    public static final double LOW = 0.2;
    public static final double HIGH = 0.8;

    private static final long serialVersionUID = 1L;
    private static final int STEPS = 1 << 14;
    private static final int WEIGHT_BITS = 16;
    private static final long WEIGHT = 1 << WEIGHT_BITS;
    private static final double SCALE = 0x1p48;
    private static final int LONGEST_RUN = 1 << 14;

    /** Each rho's weight is split between the two grid points around it. */
    private final long[] grid = new long[STEPS + 2];

    private final BigInteger[] powerSums = {BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO};

    /** What is still to be added to the power sums. A long can hold the sum over {@link #LONGEST_RUN} rhos. */
    private final long[] recentSums = new long[3];

    private int recent;

    private long count;
    private long low;
    private long high;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    public void add(double[] rhos) {
        for (int from = 0; from < rhos.length; from += LONGEST_RUN) {
            addRun(rhos, from, Math.min(rhos.length, from + LONGEST_RUN));
        }
        count += rhos.length;
    }

    /** The loop keeps its sums in local variables, because it sees every pair of products. */
    private void addRun(double[] rhos, int from, int to) {
        if (recent + to - from > LONGEST_RUN) {
            Arrays.setAll(powerSums, this::powerSum);
            Arrays.fill(recentSums, 0);
            recent = 0;
        }
        long sum = 0;
        long squares = 0;
        long cubes = 0;
        for (int i = from; i < to; i++) {
            double rho = rhos[i];
            sum += nearest(SCALE * rho);
            squares += nearest(SCALE * rho * rho);
            cubes += nearest(SCALE * rho * rho * rho);
            int place = (int) nearest((rho + 1) * (0.5 * STEPS * WEIGHT));
            grid[place >> WEIGHT_BITS] += WEIGHT - (place & (WEIGHT - 1));
            grid[(place >> WEIGHT_BITS) + 1] += place & (WEIGHT - 1);
            low += rho < LOW ? 1 : 0;
            high += rho > HIGH ? 1 : 0;
            if (rho < min || rho > max) {
                min = Math.min(min, rho);
                max = Math.max(max, rho);
            }
        }
        recentSums[0] += sum;
        recentSums[1] += squares;
        recentSums[2] += cubes;
        recent += to - from;
    }

    /** Rounds a number of less than 2^51 in size. After the addition, the whole number is in the low bits, which is quicker than a cast. */
    private static long nearest(double value) {
        return Double.doubleToRawLongBits(value + 0x1.8p52) - Double.doubleToRawLongBits(0x1.8p52);
    }

    private BigInteger powerSum(int index) {
        return powerSums[index].add(BigInteger.valueOf(recentSums[index]));
    }

    public void add(RhoDistribution other) {
        Arrays.setAll(grid, point -> grid[point] + other.grid[point]);
        Arrays.setAll(powerSums, power -> powerSums[power].add(other.powerSum(power)));
        count += other.count;
        low += other.low;
        high += other.high;
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
    }

    public long count() {
        return count;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** NaN if there are no rhos, as for the other figures. */
    public double mean() {
        return moment(1);
    }

    /** With divisor n. */
    public double variance() {
        double variance = moment(2) - mean() * mean();
        return variance < 1e-13 ? 0 : variance;
    }

    public double skewness() {
        return variance() == 0
                ? Double.NaN
                : (moment(3) - 3 * mean() * variance() - Math.pow(mean(), 3)) / Math.pow(variance(), 1.5);
    }

    public double shareBelowLow() {
        return (double) low / (double) count;
    }

    public double shareAboveHigh() {
        return (double) high / (double) count;
    }

    /** The a of the Beta(a, a) on [0, 1] with this variance; NaN if there is none. */
    public double betaShape() {
        double shape = (1 / (4 * variance()) - 1) / 2;
        return shape > 0 && Double.isFinite(shape) ? shape : Double.NaN;
    }

    /** The fitted beta's density, taken as 0 outside (0, 1). */
    public double betaDensity(double rho) {
        double a = betaShape();
        if (Double.isNaN(a)) {
            return Double.NaN;
        }
        return rho <= 0 || rho >= 1 ? 0 : Math.exp((a - 1) * Math.log(rho * (1 - rho)) - Beta.logBeta(a, a));
    }

    /** The standard deviation of the kernel, by Silverman's rule as in R's bw.nrd0, and at least a few grid steps. */
    public double bandwidth() {
        double deviation = Math.sqrt(variance() * (double) count / (double) Math.max(1, count - 1));
        double quartileSpread = (quantile(0.75) - quantile(0.25)) / 1.34;
        double spread = quartileSpread > 0 ? Math.min(deviation, quartileSpread) : deviation;
        return Math.max(8.0 / STEPS, 0.9 * spread * Math.pow((double) count, -0.2));
    }

    /** The Epanechnikov kernel density, as a function of rho. */
    public DoubleUnaryOperator density() {
        double reach = bandwidth() * Math.sqrt(5);
        return rho -> {
            double sum = 0;
            int last = Math.min(STEPS, (int) ((rho + reach + 1) / 2 * STEPS));
            for (int point = Math.max(0, (int) ((rho - reach + 1) / 2 * STEPS)); point <= last; point++) {
                double u = (rhoAt(point) - rho) / reach;
                sum += (double) grid[point] * Math.max(0, 1 - u * u);
            }
            return 0.75 * sum / reach / WEIGHT / (double) count;
        };
    }

    /** Interpolates between order statistics, as R and NumPy do by default. */
    public double quantile(double fraction) {
        double rank = fraction * (double) (count - 1);
        long below = (long) rank;
        double lower = orderStatistic(below);
        return lower + (rank - (double) below) * (orderStatistic(Math.min(below + 1, count - 1)) - lower);
    }

    private double orderStatistic(long rank) {
        double sum = 0;
        long passed = 0;
        for (int point = 0; point < grid.length; point++) {
            long overlap = Math.min(passed + grid[point], (rank + 1) * WEIGHT) - Math.max(passed, rank * WEIGHT);
            sum += (double) Math.max(0, overlap) * rhoAt(point);
            passed += grid[point];
        }
        return sum / WEIGHT;
    }

    private static double rhoAt(int point) {
        return 2.0 * point / STEPS - 1;
    }

    private double moment(int power) {
        return powerSum(power - 1).doubleValue() / SCALE / (double) count;
    }
}
