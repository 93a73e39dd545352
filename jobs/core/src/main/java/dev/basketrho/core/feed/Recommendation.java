package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Comparator;

/**
 * An entry of a list.
 *
 * @param sharedBaskets the baskets that hold both products; {@link #UNKNOWN} if the ranker kept no count of the pair
 * @param isConfident for a substitute, whether there is more to it than similar baskets
 */
@Internal
public record Recommendation(String id, double score, Basis basis, int sharedBaskets, boolean isConfident)
        implements Serializable {
    public static final int UNKNOWN = -1;

    /** A likeness above what behaviour alone can reach. */
    public static final double HIGH_SIMILARITY = 1.35;

    public static final Comparator<Recommendation> BEST_FIRST =
            Comparator.comparingDouble(Recommendation::score).reversed().thenComparing(Recommendation::id);
}
