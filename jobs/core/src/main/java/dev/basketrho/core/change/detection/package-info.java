/**
 * The second stage of a check tests whether one product's recent baskets differ from its earlier ones. Several
 * <i>splits</i> between earlier and recent are tried, from 2 to 28 steps back. {@code ProductTester} does the following.
 *
 * <ol>
 *   <li>{@code Prescreen} saves time by skipping the splits at which the recent averages are close to the earlier ones.
 *   <li>{@code RepeatOrderFilter} drops near-identical baskets, and the steps in which the product was not on sale.
 *   <li>{@code CompanionMixShift} tests whether the product is now bought with other kinds of product. It describes each
 *       basket by its companions' vectors, removes what the whole shop's sales explain ({@code ShopWideTrend}), and
 *       measures how well the remainder predicts which baskets are recent ({@code BettingMartingale}).
 *   <li>{@code PairRateShift} tests whether one companion's share of the product's baskets has doubled or halved, beyond
 *       what a change in either product's overall sales explains. It uses a Chernoff bound on the counts.
 * </ol>
 *
 * <p>A test's <i>evidence</i> is minus the logarithm of a bound on its p-value. That logarithm is divided by how much more the
 * product usually varies over time than chance would make it ({@code Overdispersion}). Evidence is significant above a Bonferroni
 * threshold for all products and splits, and such a result goes to the next stage as a candidate for an alert. So does a
 * nearly significant shift, which raises no alert of its own but may be named in another product's.
 */
@NullMarked
package dev.basketrho.core.change.detection;

import org.jspecify.annotations.NullMarked;
