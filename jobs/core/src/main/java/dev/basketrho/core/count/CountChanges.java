package dev.basketrho.core.count;

import dev.basketrho.core.Internal;

/** A batch of signed changes to the counts. Batches add up, in any order. They are never modified once built. */
@Internal
public sealed interface CountChanges permits PairChanges, ProductChanges {
    int size();

    /** The batch that undoes this one. */
    CountChanges negated();
}
