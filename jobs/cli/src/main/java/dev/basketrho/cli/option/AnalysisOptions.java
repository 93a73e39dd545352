package dev.basketrho.cli.option;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Step;
import dev.basketrho.core.Internal;
import dev.basketrho.core.lasso.LassoForm;
import dev.basketrho.result.RetainedShare;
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
@OptionGroup("The analysis")
public final class AnalysisOptions {

    @Option(
            names = "--steps",
            split = ",",
            paramLabel = "STEP",
            description =
                    "The parts of the analysis to run: any of related, clusters, elasticities and report. Default: all.")
    @Nullable
    Set<Step> steps;

    @Option(
            names = "--category",
            paramLabel = "C",
            description =
                    "Compare only the products of this category or subcategory. 'CATEGORY > SUBCATEGORY' tells subcategories of one name apart. Their rho still uses what they are bought with in all categories.")
    @Nullable
    String category;

    @Option(
            names = "--virtual",
            paramLabel = "NAME=A+B",
            description =
                    "Treat the products A and B, given by id or name, as one product called NAME. May be repeated.")
    List<String> virtuals = new ArrayList<>();

    @Option(
            names = "--clusters",
            paramLabel = "K",
            description = "The number of clusters in the tree, and of product groups. Default: chosen from the data.")
    @Nullable
    Integer clusters;

    @Option(
            names = "--lasso",
            paramLabel = "M",
            description =
                    "The form of the regression that estimates price elasticities: standard (the usual LASSO) or literal (the paper's equation as printed). Default: ${bundle:default.lasso}.")
    LassoForm lasso = AnalysisSettings.DEFAULT_LASSO;

    @Option(
            names = "--lambda",
            paramLabel = "L",
            description =
                    "The penalty of that regression. A larger one sets more elasticities to zero. Default: chosen by cross-validation.")
    @Nullable
    Double lambda;

    @Option(
            names = "--elasticity-products",
            paramLabel = "N",
            description =
                    "Among the products without a category, estimate elasticities only for the N best-sellers. Default: ${DEFAULT-VALUE}.")
    int elasticityProducts = AnalysisSettings.DEFAULT_ELASTICITY_PRODUCTS;

    @Option(
            names = Shares.RETAINED,
            paramLabel = "SHARE",
            description = Shares.RETAINED_MEANING + " It scales transfers.csv. Default: 50%%.")
    @Nullable
    String retained;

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
                Checks.inRange("--elasticity-products", elasticityProducts, 1, 100_000),
                Shares.retained(retained).orElse(RetainedShare.DEFAULT));
    }
}
