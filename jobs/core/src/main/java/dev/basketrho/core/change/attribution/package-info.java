/**
 * The third stage of a check: it turns all products' candidates into one change for each cause. One real event makes
 * many candidates, because a product that changes also alters the baskets of its old and new companions.
 *
 * <p>{@code CauseAttribution} takes the products whose companion mix has shifted ({@code ShiftedProduct}), the strongest
 * first, and then the pairs. It drops a candidate that belongs to a cause already reported ({@code CauseMatcher}). It
 * tests a product again without the products of such causes, and drops it if the shift vanishes, rests on one companion,
 * or is due to a competitor's stock-out. What remains is a new cause, remembered for two periods after it last showed.
 * If similar products or the whole catalog shelf have shifted too, as in a season, they share it ({@code GroupShift}).
 *
 * <p>{@code ChangeSummarizer} then computes the figures of the {@code Change}: what was gained and lost ({@code
 * CompanionMoves}), and the shares and rho before and after ({@code PeriodStatistics}). It writes no text.
 */
@NullMarked
package dev.basketrho.core.change.attribution;

import org.jspecify.annotations.NullMarked;
