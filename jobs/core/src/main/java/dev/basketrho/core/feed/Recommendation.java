package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Comparator;

/**
 * A product on another's list of similar products, substitutes or complements. The ranker, the state and the result
 * all use this one type.
 *
 * @param sharedBaskets the baskets that hold both products; {@link #UNKNOWN} if the ranker kept no count of the pair
 * @param isConfident for a substitute, whether the model is sure enough of it for the label beside rho and for findings
 */
@Internal
public record Recommendation(String id, double score, Basis basis, int sharedBaskets, boolean isConfident)
        implements Serializable {
    public static final int UNKNOWN = -1;

    /** A similarity above what behaviour alone can reach. */
    public static final double HIGH_SIMILARITY = 1.35;

    public static final Comparator<Recommendation> BEST_FIRST =
            Comparator.comparingDouble(Recommendation::score).reversed().thenComparing(Recommendation::id);
}
