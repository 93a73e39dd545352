package dev.basketrho.core.lasso;

import dev.basketrho.core.Internal;

/** What the LASSO minimises. */
@Internal
public enum LassoForm {
    /** RSS / 2n + lambda sum s_j |b_j|, with s_j the predictor's standard deviation and a free intercept. */
    STANDARD,

    /** RSS + lambda (|alpha| + sum |b_j|): the paper's equation as printed. It depends on the currency unit. */
    LITERAL
}
