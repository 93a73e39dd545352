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
    private static final AnalysisSettings USUAL = AnalysisSettings.builder().build();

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
    LassoForm lasso = USUAL.lasso();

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
    int elasticityProducts = USUAL.elasticityProducts();

    @Mixin
    public AnalysisMetrics metrics;

    public AnalysisSettings settings(RhoOptions rho, StreamSettings inherited) {
        metrics.requireValid();
        return AnalysisSettings.builder()
                .steps(steps == null || steps.isEmpty() ? USUAL.steps() : EnumSet.copyOf(steps))
                .eligibility(rho.eligibility(inherited))
                .topK(rho.topK(inherited))
                .allPairs(rho.allPairs)
                .exclude(rho.products.exclude(USUAL.exclude()))
                .category(category)
                .virtuals(List.copyOf(virtuals))
                .clusters(clusters == null ? null : Checks.inRange("--clusters", clusters, 1, 1_000_000))
                .lasso(lasso)
                .lambda(lambda == null ? null : Checks.inRange("--lambda", lambda, 1e-9, 1e12))
                .elasticityProducts(Checks.inRange("--elasticity-products", elasticityProducts, 1, 100_000))
                .build();
    }
}
