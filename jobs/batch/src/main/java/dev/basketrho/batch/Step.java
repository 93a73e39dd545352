package dev.basketrho.batch;

import java.util.Locale;

/** A part of the analysis. */
public enum Step {
    RELATED,
    CLUSTERS,
    ELASTICITIES,
    REPORT;

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
