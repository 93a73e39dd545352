/**
 * Makes each product's three lists: <i>similar</i> products (more like this), <i>substitutes</i> (to take instead) and
 * <i>complements</i> (to add to the basket). The data flows through the subpackages {@code cooccurrence} (counts),
 * {@code customers} (what their histories add), {@code similarity} (how alike two products are) and {@code selection} (the rule for each list).
 *
 * <p>{@code Ranker} ranks all products, as often as {@code RankingSchedule} says, and its parallel tasks exchange their
 * work as {@code PartialRanking}s. {@code ProvisionalRanker} serves a product that the job first sees between two
 * rankings. A product with too few baskets gets fallback lists: similar products and substitutes by name and shelf alone,
 * and the complements of its closest matches. {@code ColdStartRanker} makes such lists outside the job, at the time of a
 * lookup, for a product that the job has never seen.
 *
 * <p>Products are numbered in the order of their ids, and every sum is taken in a fixed order. The same counts, names
 * and shelves therefore give the same lists to the last bit, however the work is divided.
 */
@NullMarked
package dev.basketrho.core.rank;

import org.jspecify.annotations.NullMarked;
