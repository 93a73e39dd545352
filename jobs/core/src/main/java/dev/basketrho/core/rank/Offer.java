package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Comparator;

/**
 * An entry of a list.
 *
 * @param shared the baskets that hold both products; {@link #UNKNOWN} if the ranker kept no count of the pair
 * @param sure for a substitute, whether there is more to it than similar baskets
 */
@Internal
public record Offer(String id, double score, Basis basis, int shared, boolean sure) implements Serializable {
    public static final int UNKNOWN = -1;

    /** A likeness above what behaviour alone can reach. */
    public static final double VERY_ALIKE = 1.35;

    static final Comparator<Offer> BEST_FIRST =
            Comparator.comparingDouble(Offer::score).reversed().thenComparing(Offer::id);
}
