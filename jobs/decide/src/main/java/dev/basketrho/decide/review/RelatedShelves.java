package dev.basketrho.decide.review;

import dev.basketrho.core.Internal;
import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the shelves that are clearly bought with each shelf more often than chance explains. */
@Internal
public final class RelatedShelves {
    private static final int MOST_LISTED = 5;

    /** A link is listed if its lift is still above 1 when its count is this many standard errors lower. */
    private static final double STANDARD_ERRORS = 3;

    /** Another shelf, and the link to it. */
    public record Related(ShelfName shelf, ShelfLink link) {}

    private final Map<ShelfName, List<Related>> byShelf = new HashMap<>();

    RelatedShelves(List<ShelfLink> links) {
        links.stream()
                .filter(link -> leastLift(link) > 1)
                .sorted(Comparator.comparingDouble(link -> -leastLift(link)))
                .forEachOrdered(link -> {
                    add(link.a(), new Related(link.b(), link));
                    add(link.b(), new Related(link.a(), link));
                });
    }

    /** Returns the lift that a link has at least, allowing for chance in a small count. */
    static double leastLift(ShelfLink link) {
        return (link.basketsBoth() - STANDARD_ERRORS * Math.sqrt((double) link.basketsBoth())) / link.expected();
    }

    private void add(ShelfName shelf, Related other) {
        List<Related> listed = byShelf.computeIfAbsent(shelf, first -> new ArrayList<>());
        if (listed.size() < MOST_LISTED) {
            listed.add(other);
        }
    }

    /** Returns them with the strongest link first. */
    List<Related> of(ShelfName shelf) {
        return byShelf.getOrDefault(shelf, List.of());
    }
}
