package dev.basketrho.cli;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Step;
import dev.basketrho.stream.StreamSettings;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the analysis. */
final class AnalysisOptions {
    @Option(
            names = "--steps",
            split = ",",
            paramLabel = "STEP",
            description = "Which steps to run: related. Default: all.")
    @Nullable
    Set<Step> steps;

    AnalysisSettings settings(RhoOptions rho, StreamSettings inherited) {
        return new AnalysisSettings(
                steps == null ? EnumSet.allOf(Step.class) : EnumSet.copyOf(steps),
                rho.eligibility(inherited),
                rho.topK(inherited),
                rho.allPairs);
    }
}
