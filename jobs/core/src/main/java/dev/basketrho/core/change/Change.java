package dev.basketrho.core.change;

import java.io.Serializable;
import java.util.List;

/**
 * A relation that has changed, for one cause.
 *
 * @param others further products that changed in the same way
 * @param moved the companions that moved most, the strongest first; the first is the one that the rhos are with
 * @param rhoBefore NaN where it is undefined, like {@code rhoAfter}
 */
public record Change(
        Kind kind,
        String product,
        List<String> others,
        List<Share> moved,
        double rhoBefore,
        double rhoAfter,
        long recentMillis)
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

    public String related() {
        return moved.get(0).companion;
    }
}
