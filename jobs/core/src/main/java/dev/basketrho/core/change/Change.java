package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.List;

/**
 * A relation that has changed, for one cause.
 *
 * @param others further products that changed in the same way
 * @param moved the companions that moved most, the strongest first; the first is the one that the rhos are with
 * @param rhoBefore NaN where it is undefined, like {@code rhoAfter}
 * @param basketsPerWeek how many baskets it touches, at the recent rate; NaN if that is not known
 * @param meetings all of the product's companions, if it is their kinds that have changed
 * @param withItsShelf whether the rest of the product's shelf has changed too
 */
@Internal
public record Change(
        Kind kind,
        String product,
        List<String> others,
        List<Share> moved,
        double rhoBefore,
        double rhoAfter,
        long recentMillis,
        double basketsPerWeek,
        List<Meeting> meetings,
        boolean withItsShelf)
        implements Serializable {
    /** What happened. */
    public enum Kind {
        FORMED,
        DISSOLVED,
        TURNED_COMPLEMENT,
        TURNED_SUBSTITUTE,
        COMPANIONS_CHANGED
    }

    /** The part of the product's baskets that held a companion. */
    public record Share(String companion, double before, double after, boolean gained) implements Serializable {}

    /** With nothing known of its baskets or of the kinds of its companions. */
    public Change(
            Kind kind,
            String product,
            List<String> others,
            List<Share> moved,
            double rhoBefore,
            double rhoAfter,
            long recentMillis) {
        this(kind, product, others, moved, rhoBefore, rhoAfter, recentMillis, Double.NaN, List.of(), false);
    }

    public String related() {
        return moved.get(0).companion;
    }
}
