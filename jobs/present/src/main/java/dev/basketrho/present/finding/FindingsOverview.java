package dev.basketrho.present.finding;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Optional;

/**
 * What the end of a run says about a report's findings.
 *
 * @param first the one that is worth most
 * @param counts for each kind of finding that has a table with cases, in the report's order
 */
@Internal
public record FindingsOverview(Optional<Priority> first, List<Count> counts) {
    public static final FindingsOverview NONE = new FindingsOverview(Optional.empty(), List.of());

    /** A kind of finding, and the number of its cases. */
    public record Count(String title, int cases) {}
}
