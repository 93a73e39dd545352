package dev.basketrho.core.lasso;

import dev.basketrho.core.Internal;

/**
 * A fitted regression, on the scale of the data.
 *
 * @param converged whether it passed the check of the optimality conditions
 */
@SuppressWarnings("ArrayRecordComponent") // A fit is never compared.
@Internal
public record LassoFit(double intercept, double[] slopes, boolean converged) {}
