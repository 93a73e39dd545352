package dev.basketrho.core.lasso;

import java.util.Arrays;

/** The smooth part of a LASSO problem, b' Q b / 2 - c' b. Q is never stored: the rows compute the cells that are needed. */
@SuppressWarnings("ArrayRecordComponent") // A problem is never compared.
record Quadratic(double[] linear, Training rows) {
    /** The smallest lambda at which every coefficient is zero. */
    double largestLambda() {
        return Arrays.stream(linear).map(Math::abs).max().orElse(0);
    }
}
