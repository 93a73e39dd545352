package dev.basketrho.batch.study;

import dev.basketrho.core.Internal;
import dev.basketrho.core.stats.RhoDistribution;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Evenly spaced points of a function. */
@Internal
public record Curve(List<Point> points) {
    /** One of them. */
    public record Point(double x, double y) {}

    private static final int DENSITY_POINTS = 512;

    static Curve of(DoubleUnaryOperator function, double from, double to, int count) {
        return new Curve(IntStream.range(0, count)
                .mapToDouble(i -> i == count - 1 ? to : from + (to - from) * i / (count - 1))
                .mapToObj(x -> new Point(x, function.applyAsDouble(x)))
                .toList());
    }

    /** The kernel density, from three bandwidths below the least rho to three above the greatest. */
    public static Curve densityOf(RhoDistribution rho) {
        return of(rho.density(), rho.min() - 3 * rho.bandwidth(), rho.max() + 3 * rho.bandwidth(), DENSITY_POINTS);
    }
}
