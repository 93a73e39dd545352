package dev.basketrho.batch;

import dev.basketrho.core.count.Eligibility;
import java.io.Serializable;
import java.util.Set;

/** What the user chose for the analysis. */
public record AnalysisSettings(Set<Step> steps, Eligibility eligibility, int topK, boolean allPairs)
        implements Serializable {}
