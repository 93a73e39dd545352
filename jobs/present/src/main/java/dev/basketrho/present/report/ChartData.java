package dev.basketrho.present.report;

import static dev.basketrho.present.text.NumberText.round;
import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The data of the map and of the paper's charts. A chart that has no data gets no block, and the page then drops its view. */
final class ChartData {
    private static final int MOST_POINTS = 30_000;

    private final RunSummary summary;
    private final Study study;
    private final List<ResultProduct> analysed;
    private final List<ResultProduct> leaves;
    private final ProductNumbers numbers;

    ChartData(Result result, ProductNumbers numbers) {
        this.numbers = numbers;
        summary = result.summary().orElseThrow();
        study = result.study().orElseThrow();
        analysed = result.products(ANALYSED);
        leaves = result.treeLeaves();
    }

    void addTo(DataBlocks blocks) throws IOException {
        Study.Groups groups = study.groups();
        if (groups != null) {
            blocks.put("map", map(groups));
        }
        Clustering clustering = study.clustering();
        if (clustering != null) {
            blocks.put("tree", tree(clustering));
        }
        if (summary.count("/rho_distribution/pairs") > 1) {
            blocks.put("density", density());
        }
        List<PriceRegression.Effect> effects = study.effectsWithRho();
        if (!effects.isEmpty()) {
            blocks.put("scatter", scatter(effects));
        }
        Optional<String> level = summary.text("/closest_product/level");
        List<Study.Flow> flows =
                study.flows().stream().filter(flow -> !flow.to().isEmpty()).toList();
        if (level.isPresent() && !flows.isEmpty()) {
            blocks.put("flows", List.of(level.get(), flows));
        }
    }

    /** The groups' names; and each product with its group, and its place in ten-thousandths of the map. */
    private List<Object> map(Study.Groups groups) {
        return List.of(
                groups.names(),
                IntStream.range(0, analysed.size())
                        .mapToObj(at -> List.of(
                                numbers.of(analysed.get(at).id()),
                                groups.groupOf()[at],
                                Math.round(10_000 * groups.positions()[at][0]),
                                Math.round(10_000 * groups.positions()[at][1])))
                        .sorted(Comparator.comparing(dot -> dot.get(0)))
                        .toList());
    }

    private List<Object> tree(Clustering clustering) {
        return List.of(
                leaves.stream().map(product -> numbers.of(product.id())).toList(),
                clustering.tree().merges().stream()
                        .map(merge -> List.<Number>of(merge.left(), merge.right(), round(merge.height())))
                        .toList(),
                clustering.shelf(),
                clustering.clusters());
    }

    private List<Object> density() {
        return List.of(
                study.density().stream()
                        .map(point -> List.of(point.rho(), round(point.density()), round(point.betaDensity())))
                        .toList(),
                summary.figure("/mean_rho"),
                summary.figure("/rho_distribution/beta_a"));
    }

    private List<Object> scatter(List<PriceRegression.Effect> pairs) {
        int shown = Math.min(MOST_POINTS, pairs.size());

        return List.of(
                IntStream.range(0, shown)
                        .mapToObj(i -> pairs.get((int) ((long) i * pairs.size() / shown)))
                        .map(pair -> List.<Number>of(
                                pair.elasticity() < 0
                                        ? Math.min(-0.001, round(pair.elasticity()))
                                        : round(pair.elasticity()),
                                round(pair.rho()),
                                numbers.of(pair.product()),
                                numbers.of(pair.priceOf())))
                        .toList(),
                pairs.size(),
                study.splines().stream()
                        .map(curve -> curve.stream()
                                .map(point -> List.of(point.elasticity(), round(point.rho())))
                                .toList())
                        .toList(),
                summary.count("/rho_against_elasticity/zero/pairs"),
                study.rhoQuantilesWithoutElasticity());
    }
}
