package dev.basketrho.cli.option;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Step;
import dev.basketrho.core.Internal;
import dev.basketrho.core.lasso.LassoForm;
import dev.basketrho.stream.StreamSettings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the analysis. */
@Internal
public final class AnalysisOptions {

    @Option(
            names = "--steps",
            split = ",",
            paramLabel = "STEP",
            description = "Any of related, clusters, elasticities and report. Default: all.")
    @Nullable
    Set<Step> steps;

    @Option(
            names = "--category",
            paramLabel = "C",
            description = "Analyse one category. All products still count as companions.")
    @Nullable
    String category;

    @Option(names = "--virtual", paramLabel = "NAME=A+B", description = "Treat some products as one. May be repeated.")
    List<String> virtuals = new ArrayList<>();

    @Option(
            names = "--clusters",
            paramLabel = "K",
            description = "The number of clusters. Default: where the tree has a wide gap.")
    @Nullable
    Integer clusters;

    @Option(
            names = "--lasso",
            paramLabel = "M",
            description = "standard, as in glmnet, or literal, as the paper prints it. Default: standard.")
    LassoForm lasso = AnalysisSettings.DEFAULT_LASSO;

    @Option(
            names = "--lambda",
            paramLabel = "L",
            description = "The LASSO's penalty. Default: each group's median, by cross-validation.")
    @Nullable
    Double lambda;

    @Option(
            names = "--elasticity-products",
            paramLabel = "N",
            description = "Of the products without a category, fit the N in the most baskets. Default: 1000.")
    int elasticityProducts = AnalysisSettings.DEFAULT_ELASTICITY_PRODUCTS;

    @Mixin
    public AnalysisMetrics metrics;

    public AnalysisSettings settings(RhoOptions rho, StreamSettings inherited) {
        metrics.requireValid();
        return new AnalysisSettings(
                steps == null || steps.isEmpty() ? EnumSet.allOf(Step.class) : EnumSet.copyOf(steps),
                rho.eligibility(inherited),
                rho.topK(inherited),
                rho.allPairs,
                rho.products.exclude(List.of()),
                category,
                List.copyOf(virtuals),
                clusters == null ? null : Checks.inRange("--clusters", clusters, 1, 1_000_000),
                lasso,
                lambda == null ? null : Checks.inRange("--lambda", lambda, 1e-9, 1e12),
                Checks.inRange("--elasticity-products", elasticityProducts, 1, 100_000));
    }
}
