package dev.basketrho.lookup;

import dev.basketrho.core.Internal;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.Exclusions;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts a catalog's labels on each snapshot, and does the work again only when the snapshot's own have changed. */
@Internal
public final class Labeller implements UnaryOperator<Snapshot> {
    private final Catalog catalog;
    private final Consumer<String> warnings;
    private @Nullable Directory own;
    private Directory labelled = Directory.EMPTY;

    public Labeller(Catalog catalog, Consumer<String> warnings) {
        this.catalog = catalog;
        this.warnings = warnings;
    }

    @Override
    public Snapshot apply(Snapshot snapshot) {
        if (!snapshot.directory().equals(own)) {
            Set<String> sold = snapshot.ids();
            Catalog fitted = catalog.fittedTo(sold, warnings);
            fitted.mismatch(sold).ifPresent(warnings);
            labelled = snapshot.directory().under(fitted.descriptions(new Exclusions(List.of())));
            own = sold.isEmpty() ? null : snapshot.directory();
        }
        return snapshot.with(labelled);
    }
}
