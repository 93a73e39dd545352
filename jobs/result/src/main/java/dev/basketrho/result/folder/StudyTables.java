package dev.basketrho.result.folder;

import static dev.basketrho.result.folder.CsvTable.id;

import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.Study;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Writes a study as the tables that users' scripts read. A part that the study lacks gets no file.
 *
 * @param analysed in the order of their ids
 * @param leaves those of them that are in the tree
 */
record StudyTables(Study study, List<ResultProduct> analysed, List<ResultProduct> leaves, StoragePath folder) {
    void write(boolean withRelated) throws IOException {
        if (withRelated) {
            writeRelated();
        }
        if (study.clustering() != null) {
            writeClusters(study.clustering());
        }
        Study.Groups groups = study.groups();
        if (groups != null) {
            writeEach(
                    AnalysisFile.GROUPS,
                    IntStream.range(0, analysed.size()).boxed().toList(),
                    (product, table) -> {
                        int group = groups.groupOf()[product];
                        table.row(
                                id(analysed.get(product).id()),
                                group + 1,
                                groups.names().get(group));
                    });
        }
        writeElasticities();
    }

    private <T> void writeEach(AnalysisFile file, List<T> items, BiConsumer<T, CsvTable> rows) throws IOException {
        if (!items.isEmpty()) {
            file.write(folder, table -> items.forEach(item -> rows.accept(item, table)));
        }
    }

    private void writeEachLeaf(AnalysisFile file, BiConsumer<Integer, CsvTable> rows) throws IOException {
        writeEach(file, IntStream.range(0, leaves.size()).boxed().toList(), rows);
    }

    private CsvTable.Id idOf(int leaf) {
        return id(leaves.get(leaf).id());
    }

    private void writeRelated() throws IOException {
        writeEach(
                AnalysisFile.DENSITY,
                study.density(),
                (point, table) -> table.row(point.rho(), point.density(), point.betaDensity()));
        writeEach(
                AnalysisFile.CLOSEST,
                study.closestProducts(),
                (link, table) -> table.row(id(link.product()), id(link.closest()), link.rho(), link.from(), link.to()));
        writeEach(
                AnalysisFile.FLOWS, study.flows(), (flow, table) -> table.row(flow.from(), flow.to(), flow.products()));
        writeEach(
                AnalysisFile.VIRTUAL,
                study.virtuals(),
                (virtual, table) -> virtual.rhos().forEach((other, rho) -> {
                    for (int at = 0; at < virtual.members().size(); at++) {
                        table.row(
                                id(virtual.id()),
                                id(other),
                                id(virtual.members().get(at)),
                                rho.before().get(at),
                                rho.after());
                    }
                }));
    }

    private void writeClusters(Clustering clustering) throws IOException {
        int[] ward = clustering.wardClusters();
        writeEach(
                AnalysisFile.TREE,
                clustering.tree().merges(),
                (merge, table) -> table.row(merge.left(), merge.right(), merge.height(), merge.size()));
        writeEachLeaf(AnalysisFile.CLUSTERS, (leaf, table) -> table.row(idOf(leaf), ward[leaf] + 1));
        writeEachLeaf(
                AnalysisFile.KMEANS,
                (leaf, table) -> table.row(idOf(leaf), clustering.kMeansClusters()[leaf] + 1));
        writeEachLeaf(AnalysisFile.SHELF, (position, table) -> {
            int leaf = clustering.shelf()[position];
            table.row(position + 1, idOf(leaf), leaves.get(leaf).name(), ward[leaf] + 1);
        });
    }

    private void writeElasticities() throws IOException {
        writeEach(
                AnalysisFile.DEMAND,
                study.regressions(),
                (fit, table) -> table.row(
                        id(fit.product()),
                        fit.group(),
                        fit.days(),
                        fit.lambdaCv(),
                        fit.lambda(),
                        fit.intercept(),
                        fit.expenditureElasticity(),
                        fit.converged()));
        writeEach(AnalysisFile.ELASTICITIES, study.regressions(), (fit, table) -> {
            for (PriceRegression.Effect effect : fit.effects()) {
                table.row(
                        id(fit.product()),
                        id(effect.priceOf()),
                        effect.elasticity(),
                        effect.rho(),
                        effect.daysAtOtherPrice(),
                        effect.isThin());
            }
        });
        if (!study.effectsWithRho().isEmpty()) {
            AnalysisFile.SPLINES.write(
                    folder,
                    table -> study.splines().stream()
                            .flatMap(List::stream)
                            .forEach(point -> table.row(
                                    point.elasticity() < 0 ? "negative" : "positive",
                                    point.elasticity(),
                                    point.rho())));
        }
    }
}
