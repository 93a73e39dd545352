/**
 * The second stage of a check: it tests whether one product's recent baskets differ from its earlier ones. Several
 * <i>splits</i> between earlier and recent are tried, from 2 to 28 steps back. {@code ProductTester} does the following.
 *
 * <ol>
 *   <li>{@code Prescreen} skips the product unless a cheap statistic stands out at some split.
 *   <li>{@code RepeatOrderFilter} drops near-identical baskets, and the steps in which the product was not on sale.
 *   <li>{@code CompanionMixShift} tests whether the product is bought with other kinds of product. It describes each
 *       basket by its companions' vectors, removes what the whole shop's sales explain ({@code ShopWideTrend}), and
 *       measures how well the rest predicts which baskets are recent ({@code BettingMartingale}).
 *   <li>{@code PairRateShift} tests, independently of that, whether one companion is in far more or far fewer of the
 *       product's baskets than their own sales explain. It uses a Chernoff bound on the counts.
 * </ol>
 *
 * <p>Both tests ignore a small shift, and divide their <i>evidence</i>, a logarithm, by the product's usual variation
 * over time ({@code Overdispersion}). Evidence is significant above a Bonferroni threshold for all products and splits.
 * A significant or nearly significant result goes to the next stage as a {@code Candidate}. It is not yet an alert.
 */
@NullMarked
package dev.basketrho.core.change.detection;

import org.jspecify.annotations.NullMarked;
