package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Comparator;

/**
 * A product that seems to have changed, with the baskets that show it.
 *
 * @param companion the other of a pair; negative if it is the kinds of its companions that have changed
 * @param split the position in the survey of the first recent step
 * @param log its {@link BasketLog}
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A suspect is never compared.
public record Suspect(int product, int companion, int split, double evidence, byte[] log) implements Serializable {
    static final Comparator<Suspect> STRONGEST_FIRST = Comparator.comparingDouble(Suspect::evidence)
            .reversed()
            .thenComparingInt(Suspect::product)
            .thenComparingInt(Suspect::companion);

    boolean isPair() {
        return companion >= 0;
    }
}
