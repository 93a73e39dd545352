package dev.basketrho.batch.files;

import dev.basketrho.batch.Results;
import dev.basketrho.batch.Step;
import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.study.ProductGroups;
import dev.basketrho.batch.study.RhoAgainstElasticity;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes the tables of the steps that ran. */
@Internal
public final class ResultTables {
    private ResultTables() {}

    public static void write(Results results, Place folder) throws IOException {
        ResultFile.PRODUCTS.write(
                folder,
                results.products(),
                (product, row) -> row.id(product.id())
                        .text(product.name())
                        .text(product.category())
                        .text(product.subcategory())
                        .number(product.baskets())
                        .number(Micros.toDecimal(product.unitsMicros())));
        if (results.settings().has(Step.RELATED)) {
            RelatedTables.write(results, folder);
        }
        if (results.pairs().clustering().isPresent()) {
            writeClusters(results.pairs().clustering().get(), results.products(), folder);
        }
        Optional<ProductGroups> groups = ProductGroups.of(results.products(), results.pairs());
        if (groups.isPresent()) {
            ResultFile.GROUPS.write(
                    folder,
                    IntStream.range(0, results.products().size()).boxed().toList(),
                    (at, row) -> {
                        ProductGroups.Group group = groups.get().groupOf(at);
                        row.id(results.products().get(at).id())
                                .number(group.number())
                                .text(group.name());
                    });
        }
        if (!results.demand().fits().isEmpty()) {
            writeDemand(results, folder);
        }
        if (results.rhoAgainstElasticity().isPresent()) {
            writeSplines(results.rhoAgainstElasticity().get(), folder);
        }
    }

    private static void writeClusters(Clustering clustering, List<ProductFacts> leaves, Place folder)
            throws IOException {
        List<Integer> numbers = IntStream.range(0, leaves.size()).boxed().toList();
        ResultFile.TREE.write(
                folder,
                clustering.tree().merges(),
                (merge, row) -> row.number(merge.left())
                        .number(merge.right())
                        .number(merge.height())
                        .number(merge.size()));
        ResultFile.CLUSTERS.write(
                folder,
                numbers,
                (leaf, row) -> row.id(leaves.get(leaf).id()).number(clustering.wardClusters()[leaf] + 1L));
        ResultFile.KMEANS.write(
                folder,
                numbers,
                (leaf, row) -> row.id(leaves.get(leaf).id()).number(clustering.kMeansClusters()[leaf] + 1L));
        ResultFile.SHELF.write(folder, numbers, (place, row) -> {
            int leaf = clustering.shelf()[place];
            row.number(place + 1L)
                    .id(leaves.get(leaf).id())
                    .text(leaves.get(leaf).name())
                    .number(clustering.wardClusters()[leaf] + 1L);
        });
    }

    private static void writeDemand(Results results, Place folder) throws IOException {
        ResultFile.DEMAND.write(
                folder,
                results.demand().fits(),
                (fit, row) -> row.id(fit.product())
                        .text(fit.group())
                        .number(fit.days())
                        .number(fit.lambdaCv())
                        .number(fit.lambda())
                        .number(fit.intercept())
                        .number(fit.expenditureElasticity())
                        .text(Boolean.toString(fit.converged())));
        try (CsvFile file = ResultFile.ELASTICITIES.create(folder)) {
            for (ProductFit fit : results.demand().fits()) {
                double withItself = results.pairs().hasRho(fit.product()) ? 1 : Double.NaN;
                fit.elasticities()
                        .forEach((priceOf, zeta) -> file.row()
                                .id(fit.product())
                                .id(priceOf)
                                .number(zeta)
                                .number(
                                        priceOf.equals(fit.product())
                                                ? withItself
                                                : results.pairs().rho(fit.product(), priceOf))
                                .number(fit.daysAtOtherPrice().getOrDefault(priceOf, fit.days()))
                                .text(Boolean.toString(fit.isThin(priceOf)))
                                .end());
            }
        }
    }

    private static void writeSplines(RhoAgainstElasticity study, Place folder) throws IOException {
        ResultFile.SPLINES.write(
                folder,
                study.splines().values().stream()
                        .flatMap(curve -> curve.points().stream())
                        .toList(),
                (point, row) -> row.text(point.x() < 0 ? "negative" : "positive")
                        .number(point.x())
                        .number(point.y()));
    }
}
