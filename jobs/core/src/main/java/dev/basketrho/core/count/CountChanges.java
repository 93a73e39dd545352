package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A batch of signed changes to the counts. Batches add up, in any order. They are never modified once built. */
@Internal
public sealed interface CountChanges permits PairChanges, ProductChanges {
    int size();

    /** The batch that undoes this one. */
    CountChanges negated();

    /** The changes that concern at least one wanted product. */
    CountChanges touching(Predicate<String> wanted);

    /** The same changes under other ids. Several ids may get the same one, whose changes then add up. */
    CountChanges renamed(UnaryOperator<String> newId);
}
