package dev.basketrho.core.lasso;

import java.util.Arrays;

/** The smooth part of a LASSO problem, b' Q b / 2 - c' b. Q is never formed: the training rows answer questions about it. */
@SuppressWarnings("ArrayRecordComponent") // A problem is never compared.
record Quadratic(double[] linear, Training matrix) {
    /** The smallest lambda at which every coefficient is zero. */
    double largestLambda() {
        return Arrays.stream(linear).map(Math::abs).max().orElse(0);
    }
}
