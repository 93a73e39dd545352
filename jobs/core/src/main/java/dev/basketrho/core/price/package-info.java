/**
 * The demand model, which forecasts what a price or a promotion does to sales. It stands beside the paper's regression in
 * {@code core.demand}, and is the one to use for decisions. {@code SalesPanel} is its input, the package {@code fit} estimates
 * it, and {@code DemandModel} holds the estimates and makes the forecasts. docs/demand-model.md has the method.
 */
@NullMarked
package dev.basketrho.core.price;

import org.jspecify.annotations.NullMarked;
