/**
 * The LASSO, by coordinate descent along a path of lambdas (Friedman, Hastie and Tibshirani, 2010), with an exact
 * solve on the current support between sweeps. {@link dev.basketrho.core.lasso.Regression} is the way in.
 */
@NullMarked
package dev.basketrho.core.lasso;

import org.jspecify.annotations.NullMarked;
