package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.function.Predicate;

/** The means and spreads of a panel's columns, and the formula that turns G into rho with them. */
final class Moments {
    /** For each column, mu. */
    final double[] means;

    /** For each column, mu and an upper bound on its counts, both times its scale. */
    final double[] leans;

    final double[] peaks;

    /** For each column, 1 / sqrt(V), or NaN where rho is undefined or out of scope. */
    final double[] scales;

    /** For each column, sqrt(V), or NaN likewise. */
    final double[] lengths;

    /** The largest sqrt(G_ii / V_i): how much cancellation magnifies a rounding error. */
    final double magnification;

    private final long others;
    private final long[] sums;

    /** For each column, (m - 1) V, which is a whole number. */
    private final double[] spreads;

    Moments(Panel panel, int eligible, Predicate<String> inScope) {
        others = eligible - 1L;
        sums = panel.sums;
        means = new double[panel.size];
        leans = new double[panel.size];
        peaks = new double[panel.size];
        scales = new double[panel.size];
        lengths = new double[panel.size];
        spreads = new double[panel.size];
        double largest = 1;
        for (int i = 0; i < panel.size; i++) {
            spreads[i] = BigInteger.valueOf(others)
                    .multiply(BigInteger.valueOf(panel.squares[i]))
                    .subtract(BigInteger.valueOf(sums[i]).pow(2))
                    .doubleValue();
            scales[i] = Double.NaN;
            if (eligible >= 3 && spreads[i] > 0 && inScope.test(requireNonNull(panel.products[i]).id)) {
                scales[i] = Math.sqrt((double) others / spreads[i]);
                means[i] = (double) sums[i] / (double) others;
                leans[i] = means[i] * scales[i];
                peaks[i] = Math.min(panel.peaks[i], Math.sqrt((double) panel.squares[i])) * scales[i];
                largest = Math.max(largest, Math.sqrt((double) panel.squares[i]) * scales[i]);
            }
            lengths[i] = 1 / scales[i];
        }
        magnification = largest;
    }

    boolean hasRho(int column) {
        return !Double.isNaN(scales[column]);
    }

    /**
     * The rho of column i here and column j there, the same to the last bit whichever comes first.
     *
     * <p>Times (m - 1)^2 the numerator is a whole number. Where it fits a long it is taken exactly, even if its terms
     * wrap, so nearly flat profiles lose nothing to cancellation. Where it does not, the spreads dwarf the rounding.
     */
    double rho(int i, Moments there, int j, double gram, long both) {
        double denominator = (double) others * Math.sqrt(spreads[i] * there.spreads[j]);
        return clamp(numerator(i, there, j, gram, both, denominator) / denominator);
    }

    /** Sets the {@link #rho} of column i with each column there. The roots and the divisions have loops of their own, which are vectorised. */
    void rhos(int i, Moments there, double[] gram, int[] both, double[] scratch, double[] rhos) {
        double[] otherSpreads = there.spreads;
        double spread = spreads[i];
        double n = (double) others;
        for (int j = 0; j < otherSpreads.length; j++) {
            scratch[j] = n * Math.sqrt(spread * otherSpreads[j]);
        }
        for (int j = 0; j < otherSpreads.length; j++) {
            rhos[j] = numerator(i, there, j, gram[j], both[j], scratch[j]);
        }
        for (int j = 0; j < otherSpreads.length; j++) {
            rhos[j] = clamp(rhos[j] / scratch[j]);
        }
    }

    private double numerator(int i, Moments there, int j, double gram, long both, double denominator) {
        long sum = sums[i];
        long otherSum = there.sums[j];
        double n = (double) others;
        return denominator < 0x1p62
                ? (double) (others * others * (long) gram
                        - (others + 1) * sum * otherSum
                        + others * both * (sum + otherSum))
                : n * n * gram
                        - (n + 1) * ((double) sum * (double) otherSum)
                        + n * (double) both * (double) (sum + otherSum);
    }

    private static double clamp(double rho) {
        return Math.max(-1, Math.min(1, rho));
    }
}
