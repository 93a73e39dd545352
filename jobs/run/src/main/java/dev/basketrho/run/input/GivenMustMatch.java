package dev.basketrho.run.input;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.input.Catalog;
import java.util.List;
import java.util.Optional;

/**
 * The option {@code --must-match}, as a command was given it.
 *
 * @param columns as the user wrote them. It is empty if the option is left out, and holds an empty list for {@code none}
 */
@Internal
public record GivenMustMatch(Optional<List<String>> columns) {
    /** Returns the catalog with the given columns binding, or else the inherited ones. It refuses a column that the catalog lacks. */
    public Catalog bind(Catalog catalog, MustMatch inherited) {
        return catalog.withMustMatch(columns.orElse(inherited.columns()));
    }

    /** Whether the option is given, and differs from that setting. */
    public boolean changes(MustMatch inherited) {
        return columns.map(MustMatch::new)
                .filter(given -> !given.equals(inherited))
                .isPresent();
    }
}
