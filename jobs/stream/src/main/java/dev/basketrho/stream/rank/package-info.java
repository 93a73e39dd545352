/**
 * Runs the ranker in the streaming job, as {@code RankerStage} wires it. {@code CooccurrenceOperator} holds the counts and
 * starts a ranking when one is due, and two {@code RankerStepOperator}s finish it. The lists of eligible products are then
 * added to the job's {@code related} records, and {@code FallbackOperator} sends those of rare products.
 */
@NullMarked
package dev.basketrho.stream.rank;

import org.jspecify.annotations.NullMarked;
