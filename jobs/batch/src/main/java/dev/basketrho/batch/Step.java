package dev.basketrho.batch;

import dev.basketrho.core.Internal;
import java.util.Locale;

/** A part of the analysis. */
@Internal
public enum Step {
    RELATED,
    CLUSTERS,
    ELASTICITIES,
    REPORT;

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
