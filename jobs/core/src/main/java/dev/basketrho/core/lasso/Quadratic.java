package dev.basketrho.core.lasso;

import java.util.Arrays;
import java.util.function.IntFunction;

/** The smooth part of a LASSO problem, b' Q b / 2 - c' b. Q is asked for by columns, as few are ever needed. */
final class Quadratic {
    final double[] linear;

    private final IntFunction<double[]> columnOf;

    Quadratic(double[] linear, IntFunction<double[]> columnOf) {
        this.linear = linear;
        this.columnOf = columnOf;
    }

    double[] column(int j) {
        return columnOf.apply(j);
    }

    /** The smallest lambda at which every coefficient is zero. */
    double largestLambda() {
        return Arrays.stream(linear).map(Math::abs).max().orElse(0);
    }
}
