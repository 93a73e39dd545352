/**
 * The ranker's input: which products there are, and how many baskets each two of them share (their co-occurrence).
 *
 * <p>{@code AssortmentTracker} divides the products into <i>eligible</i> ones, which are in 10 baskets or more by default,
 * and <i>rare</i> ones. {@code CooccurrenceRows} holds the counts, both plain and weighted in favour of small baskets.
 * {@code RowPruner} keeps the few hundred pairs of each eligible product that are commonest or most exceed chance, and
 * the rest of the ranker reads only that {@code PrunedMatrix}. {@code IndependenceModel} gives the count that chance would explain.
 */
@NullMarked
package dev.basketrho.core.rank.cooccurrence;

import org.jspecify.annotations.NullMarked;
