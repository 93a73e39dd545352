package dev.basketrho.core.change.detection;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Comparator;

/**
 * A product or a pair that the tests have flagged, with the baskets that show it.
 *
 * @param companion the other product of a pair; negative if it is the product's companion mix that has shifted
 * @param split the index of the first recent step
 * @param meanShift the direction of a shift of the mix, as in {@link CompanionMixShift}; empty for a pair
 * @param log the product's encoded baskets
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A candidate is never compared.
public record Candidate(int product, int companion, int split, double evidence, double[] meanShift, byte[] log)
        implements Serializable {
    public static final Comparator<Candidate> STRONGEST_FIRST = Comparator.comparingDouble(Candidate::evidence)
            .reversed()
            .thenComparingInt(Candidate::product)
            .thenComparingInt(Candidate::companion);

    public boolean isPair() {
        return companion >= 0;
    }
}
