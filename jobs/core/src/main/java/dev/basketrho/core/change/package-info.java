/**
 * Finds the products and pairs whose co-purchases have changed by more than chance explains, by comparing recent
 * baskets with earlier ones. It works on the baskets themselves. Rho, the correlation between two products' co-purchase
 * counts, is only reported with an alert, and is not what is tested.
 *
 * <p>A product's <i>companions</i> are the other products in its baskets. Time is cut into <i>steps</i>, usually of a
 * day. After each step a <i>check</i> runs three stages, each in its own subpackage: {@code history} adds the new
 * baskets to what is kept, {@code detection} tests each product and gives candidates, and {@code attribution} reduces
 * the candidates to one {@code Change} for each new {@code Cause}. The operators in {@code stream.alert} run the stages
 * and write each change as a message. {@code ChangeDetector} runs one whole check without Flink, and
 * {@code BasketSample} brings the arriving baskets into the form that the first stage reads.
 *
 * <p>{@code ThresholdRule} is a separate kind of alert, with no statistical test: a user's limit on one pair's rho.
 */
@NullMarked
package dev.basketrho.core.change;

import org.jspecify.annotations.NullMarked;
