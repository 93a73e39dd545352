/**
 * The first stage of a check: it keeps a bounded history of the baskets, and decides nothing about changes.
 *
 * <p>{@code ShopHistory} cuts the new baskets into steps ({@code NewStep}), which are longer in a quiet shop ({@code
 * TimeScale}). It keeps the last 56, each with every product's sales and a sample of the baskets ({@code TimeStep}). To
 * the samples it fits a vector for each product, so that products with similar companions have similar vectors ({@code
 * ProductEmbedding}). The later stages get all this as a {@code ShopSnapshot}, and read from it how well and when each
 * product sold ({@code SalesByStep}). A product in too few baskets a week is not tested; {@code AlertCoverage} counts those.
 *
 * <p>The test for a change in one product uses that product's own baskets, up to 50 from each step, and not the samples. These
 * are stored product by product ({@code ProductBasketLog}) and decoded for a test ({@code ProductBaskets}).
 */
@NullMarked
package dev.basketrho.core.change.history;

import org.jspecify.annotations.NullMarked;
