/**
 * Runs the ranker in the streaming job. {@code CooccurrenceOperator} holds the counts and starts a ranking when
 * {@code RankingScheduler} says so, and two {@code RankerStepOperator}s finish it. The lists of eligible products then
 * join their rho records, and {@code FallbackOperator} sends those of rare products.
 */
@NullMarked
package dev.basketrho.stream.rank;

import org.jspecify.annotations.NullMarked;
