package dev.basketrho.core.stats;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A cubic smoothing spline with a given number of degrees of freedom, the trace of its smoother matrix.
 *
 * <p>Like R's smooth.spline, it puts a knot at each distinct x while there are few, and at quantiles of them when there
 * are many. All the points count either way.
 */
@Internal
public final class SmoothingSpline {
    private static final int MOST_KNOTS = 100;

    /** Knots closer than this fraction of the range would only ruin the conditioning. */
    private static final double LEAST_GAP = 1e-3;

    private final double from;
    private final double to;
    private final CubicBasis basis;
    private final double[] coefficients;

    private SmoothingSpline(double from, double to, CubicBasis basis, double[] coefficients) {
        this.from = from;
        this.to = to;
        this.basis = basis;
        this.coefficients = coefficients;
    }

    /** Empty unless x has more distinct values than the degrees of freedom. */
    public static Optional<SmoothingSpline> fit(double[] x, double[] y, int degreesOfFreedom) {
        DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
        double[] scaled = Arrays.stream(x)
                .map(value -> (value - range.getMin()) / (range.getMax() - range.getMin()))
                .toArray();
        double[] knots = range.getMax() > range.getMin() ? knots(scaled) : new double[0];
        if (knots.length <= degreesOfFreedom) {
            return Optional.empty();
        }
        CubicBasis basis = new CubicBasis(knots);
        RealMatrix products = MatrixUtils.createRealMatrix(basis.size(), basis.size());
        RealVector moments = new ArrayRealVector(basis.size());
        for (int i = 0; i < x.length; i++) {
            CubicBasis.Values values = basis.at(scaled[i], 0);
            values.addSquareTo(products, 1);
            values.addTo(moments, y[i]);
        }
        RealMatrix roughness = basis.roughness();
        DoubleFunction<DecompositionSolver> solver = logLambda -> new LUDecomposition(
                        products.add(roughness.scalarMultiply(x.length * Math.exp(logLambda))), 0)
                .getSolver();
        // The trace falls as lambda rises.
        double lowest = -35;
        double highest = 0;
        while (highest - lowest > 1e-8) {
            double middle = (lowest + highest) / 2;
            if (solver.apply(middle).solve(products).getTrace() > degreesOfFreedom) {
                lowest = middle;
            } else {
                highest = middle;
            }
        }
        return Optional.of(new SmoothingSpline(
                range.getMin(),
                range.getMax(),
                basis,
                solver.apply(highest).solve(moments).toArray()));
    }

    private static double[] knots(double[] scaled) {
        double[] distinct = Arrays.stream(scaled).sorted().distinct().toArray();
        int stride = distinct.length <= MOST_KNOTS ? 1 : distinct.length / (MOST_KNOTS / 2);
        DoubleArrayList knots = DoubleArrayList.of(0);
        for (int i = 1; i < distinct.length; i++) {
            double gap = distinct[i] - knots.topDouble();
            // The second test keeps knots in a thin tail, which quantiles would skip.
            if ((i % stride == 0 || gap > 2.0 / MOST_KNOTS) && gap >= LEAST_GAP && distinct[i] <= 1 - LEAST_GAP) {
                knots.add(distinct[i]);
            }
        }
        knots.add(1);
        return knots.toDoubleArray();
    }

    public double from() {
        return from;
    }

    public double to() {
        return to;
    }

    /** For an x within the range of the data. */
    public double at(double x) {
        return basis.at((x - from) / (to - from), 0).dot(coefficients);
    }
}
