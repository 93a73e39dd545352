package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The sums from which a product's usual price follows. That price is the geometric mean over its priced receipt lines, which
 * a single wrong price moves little. The sums are whole numbers, so the order of the lines does not matter, and a line can be
 * taken back exactly.
 *
 * @param lines the number of lines with a price
 * @param logs the sum of the {@linkplain #logOf logarithms} of their unit prices
 */
@Internal
public record PriceSums(long lines, long logs) implements Serializable {
    public static final PriceSums NONE = new PriceSums(0, 0);

    /** Savepoints hold logarithms in this unit. A sum has room for three billion lines at the highest price. */
    private static final double LOG_SCALE = 1e8;

    /** The logarithms are exact enough for this many digits, so a price that never changes comes back as it was. */
    private static final MathContext DIGITS = new MathContext(7);

    /** Returns the rounded natural logarithm of a positive price. It is the same on every machine. */
    public static long logOf(long priceMicros) {
        return Math.round(LOG_SCALE * StrictMath.log((double) priceMicros / Micros.ONE));
    }

    public PriceSums plus(PriceSums more) {
        return new PriceSums(lines + more.lines, logs + more.logs);
    }

    /** Returns the usual price in currency units, or NaN if no line has a price. */
    public double usual() {
        double mean = lines > 0 ? StrictMath.exp((double) logs / (double) lines / LOG_SCALE) : Double.NaN;
        return Double.isFinite(mean) ? new BigDecimal(mean, DIGITS).doubleValue() : Double.NaN;
    }

    /** Returns the usual price, or another one if no line has a price. */
    public double usualOr(double other) {
        double usual = usual();
        return usual > 0 ? usual : other;
    }
}
