/**
 * Estimates the demand model. {@code ShopSeries} turns the sales into a time series for each product, with its periods of no
 * sale. {@code ShopFit} regresses all of them together, so that each product borrows from its shelf. {@code Holdout} tests such a
 * fit on the latest periods, and {@code DemandFitter} joins these steps. docs/demand-model.md has the method.
 */
@NullMarked
package dev.basketrho.core.price.fit;

import org.jspecify.annotations.NullMarked;
