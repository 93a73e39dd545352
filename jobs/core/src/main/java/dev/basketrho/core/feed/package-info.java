/**
 * The lists that the ranker publishes: each entry with its score and the evidence that it rests on, and the label
 * (substitute, complement or unclear) that the lists give a pair. The package {@code core.rank} makes them.
 */
@NullMarked
package dev.basketrho.core.feed;

import org.jspecify.annotations.NullMarked;
