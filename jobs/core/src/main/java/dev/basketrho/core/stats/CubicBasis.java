package dev.basketrho.core.stats;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The cubic B-splines over some knots. */
final class CubicBasis {
    private static final int ORDER = 4;

    private final double[] knots;

    /** The knots, with each end four times. */
    private final double[] padded;

    /** The four B-splines, from number {@code first} on, that are not zero at some x. */
    @SuppressWarnings("ArrayRecordComponent") // Values are never compared.
    record Values(int first, double[] values) {
        double dot(double[] coefficients) {
            return IntStream.range(0, ORDER)
                    .mapToDouble(i -> values[i] * coefficients[first + i])
                    .sum();
        }

        void addTo(RealVector sums, double weight) {
            for (int i = 0; i < ORDER; i++) {
                sums.addToEntry(first + i, weight * values[i]);
            }
        }

        void addSquareTo(RealMatrix sums, double weight) {
            for (int i = 0; i < ORDER; i++) {
                for (int j = 0; j < ORDER; j++) {
                    sums.addToEntry(first + i, first + j, weight * values[i] * values[j]);
                }
            }
        }
    }

    CubicBasis(double[] knots) {
        this.knots = knots;
        padded = new double[knots.length + 2 * (ORDER - 1)];
        Arrays.setAll(padded, i -> knots[Math.max(0, Math.min(knots.length - 1, i - (ORDER - 1)))]);
    }

    int size() {
        return knots.length + 2;
    }

    /** The B-splines at x, or a derivative of them, by the Cox-de Boor recursion. */
    Values at(double x, int derivative) {
        int found = Arrays.binarySearch(knots, x);
        int first = Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
        double[] values = {1};
        for (int degree = 1; degree < ORDER; degree++) {
            double[] raised = new double[degree + 1];
            boolean differentiate = degree >= ORDER - derivative;
            for (int i = 0; i < degree; i++) {
                double start = padded[first + ORDER - degree + i];
                double end = padded[first + ORDER + i];
                raised[i] += values[i] * (differentiate ? -degree : end - x) / (end - start);
                raised[i + 1] += values[i] * (differentiate ? degree : x - start) / (end - start);
            }
            values = raised;
        }
        return new Values(first, values);
    }

    /** The integrals of the products of second derivatives. Two Gauss points an interval make them exact. */
    RealMatrix roughness() {
        RealMatrix integrals = MatrixUtils.createRealMatrix(size(), size());
        for (int i = 0; i + 1 < knots.length; i++) {
            double half = (knots[i + 1] - knots[i]) / 2;
            at(knots[i] + half - half / Math.sqrt(3), 2).addSquareTo(integrals, half);
            at(knots[i] + half + half / Math.sqrt(3), 2).addSquareTo(integrals, half);
        }
        return integrals;
    }
}
