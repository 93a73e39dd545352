/**
 * Finds the products and pairs whose co-purchases have changed by more than chance explains, by comparing recent
 * baskets with earlier ones. The method works on baskets. It neither watches rho nor uses the job's pair counts.
 *
 * <p>A product's <i>companions</i> are the other products in its baskets. Time is cut into <i>steps</i>, usually of a
 * day, and 14 steps are a <i>period</i>. After each step a <i>check</i> runs three stages, each in its own subpackage:
 * {@code history} adds the new baskets to what is kept, {@code detection} tests each product and gives candidates, and
 * {@code attribution} reduces the candidates to one {@code Change} for each new {@code Cause}. A change is either of a
 * product, which is now bought with other things, or of a pair, which has formed or dissolved.
 *
 * <p>The operators in {@code stream.alert} run the stages and write each change as a message. {@code ChangeDetector}
 * holds the settings, and can run one check without Flink. {@code BasketSample} unpacks the arriving baskets.
 *
 * <p>{@code ThresholdRule} is a separate kind of alert, with no statistical test: a user's limit on one pair's rho.
 */
@NullMarked
package dev.basketrho.core.change;

import org.jspecify.annotations.NullMarked;
