package dev.basketrho.core.lasso;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The smooth part of a LASSO problem, b' Q b / 2 - c' b. Only the columns of Q that are asked for are computed. */
final class Quadratic {
    final double[] linear;

    private final IntFunction<double[]> columnOf;
    private final double[] @Nullable [] columns;

    Quadratic(double[] linear, IntFunction<double[]> columnOf) {
        this.linear = linear;
        this.columnOf = columnOf;
        columns = new double[linear.length][];
    }

    double[] column(int j) {
        double[] column = columns[j];
        if (column == null) {
            column = columnOf.apply(j);
            columns[j] = column;
        }
        return column;
    }

    /** The smallest lambda at which every coefficient is zero. */
    double largestLambda() {
        return Arrays.stream(linear).map(Math::abs).max().orElse(0);
    }
}
