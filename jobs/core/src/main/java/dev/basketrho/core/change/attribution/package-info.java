/**
 * The third stage of a check decides which candidates become alerts, and gives one change for each cause. One real
 * event makes many candidates, because a product that changes also alters the baskets of its old and new companions.
 *
 * <p>{@code CauseAttribution} takes the products whose companion mix has shifted significantly, the strongest first, and
 * then the pairs. It drops a candidate that a reported cause explains, which {@code CauseMatcher} judges by how similar
 * their products are and by whether their companions moved the same way. It tests a product again without the products
 * of reported causes, and drops it if the shift vanishes, or if it only gained the buyers of a similar product that was
 * out of stock. A shift that rests on one companion is left to that pair's own candidate.
 *
 * <p>What remains is a new cause, with one alert. If similar products or a whole shelf have shifted too, as in a season,
 * that one alert covers them all ({@code GroupShift}). The cause raises no second alert, and is forgotten once no check
 * has found it for 28 steps. {@code ChangeSummarizer} computes the alert's figures: the companions gained and lost
 * ({@code CompanionMoves}), and the shares and rho before and after ({@code PeriodStatistics}).
 */
@NullMarked
package dev.basketrho.core.change.attribution;

import org.jspecify.annotations.NullMarked;
