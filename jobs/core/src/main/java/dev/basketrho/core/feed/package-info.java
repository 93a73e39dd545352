/**
 * The lists that the ranker in {@code core.rank} publishes. {@code ProductRecommendations} holds a product's three lists,
 * and each {@code Recommendation} has a score and the kinds of evidence behind it, its {@code Basis}.
 * {@code PairRelation} labels a pair as substitutes, complements or unclear. {@code Feed}, {@code Ranking} and most of
 * {@code Scores} are release 0.1.0's plainer forms of these, which the stored state and its callers still use.
 */
@NullMarked
package dev.basketrho.core.feed;

import org.jspecify.annotations.NullMarked;
