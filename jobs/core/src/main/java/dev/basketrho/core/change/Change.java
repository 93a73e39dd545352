package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.List;

/**
 * A change in what a product is bought with. It has all the figures of one alert, and no text.
 *
 * @param others further products that changed in the same way
 * @param moved the companions that moved most, the strongest first. The two rhos are with the first
 * @param rhoBefore NaN where it is undefined, like {@code rhoAfter}
 * @param basketsPerWeek how many baskets the change affects, at the recent rate; NaN if that is not known
 * @param groups the groups of companions that were gained and lost; none for a pair
 * @param shelf the name of the product's shelf if the whole shelf has changed, and otherwise empty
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
        List<Group> groups,
        String shelf)
        implements Serializable {
    /** What happened. */
    public enum Kind {
        FORMED,
        DISSOLVED,
        TURNED_COMPLEMENT,
        TURNED_SUBSTITUTE,
        COMPANIONS_CHANGED
    }

    /** The share of the product's baskets that held a companion. */
    public record Share(String companion, double before, double after, boolean gained) implements Serializable {}

    /** The share of all the companions that one shelf made up. With an empty shelf, it is that of similar products. */
    public record Group(String shelf, double before, double after, boolean gained, List<String> examples)
            implements Serializable {}

    /** Makes a change with no groups, and with an unknown number of baskets. */
    public Change(
            Kind kind,
            String product,
            List<String> others,
            List<Share> moved,
            double rhoBefore,
            double rhoAfter,
            long recentMillis) {
        this(kind, product, others, moved, rhoBefore, rhoAfter, recentMillis, Double.NaN, List.of(), "");
    }

    public String related() {
        return moved.get(0).companion;
    }
}
