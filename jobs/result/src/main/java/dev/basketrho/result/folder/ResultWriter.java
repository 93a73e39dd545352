package dev.basketrho.result.folder;

import static dev.basketrho.result.folder.CsvTable.id;

import com.fasterxml.jackson.databind.ObjectWriter;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rho.Companion;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultProduct.Status;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes the result of an analysis into a folder. Only the steps that the user asked for get their tables. */
@Internal
public final class ResultWriter {
    private final Result result;
    private final StoragePath folder;

    private ResultWriter(Result result, StoragePath folder) {
        this.result = result;
        this.folder = folder;
    }

    /**
     * Writes the tables, the study and the summary, and last the manifest. The manifest also names the report and
     * rho.csv if they are in the folder already.
     */
    public static void write(Result result, StoragePath folder) throws IOException {
        RunSummary summary = result.summary().orElseThrow();
        Study study = result.study().orElseThrow();
        ResultWriter writer = new ResultWriter(result, folder);
        writer.writeProducts();
        if (summary.hasStep("related")) {
            sideBySide(
                    writer::writeClosest,
                    writer::writeRecommendations,
                    () -> LinkTable.write(result.shelves().links(), folder),
                    () -> RangeTables.write(result.range(), summary, folder),
                    () -> TreeFiles.write(result.shelves().trees(), folder));
        }
        AnalysisFile.ALERTS.write(folder, table -> result.alerts().forEach(alert -> AlertTable.write(alert, table)));
        new StudyTables(study, result.products(Status.ANALYSED), result.treeLeaves(), folder)
                .write(summary.hasStep("related"));
        if (result.demand().isPresent()) {
            DemandFiles.write(result.demand().get(), folder);
        }
        ObjectWriter indented = ResultJson.MAPPER.writerWithDefaultPrettyPrinter();
        ResultJson.write(AnalysisFile.STUDY.in(folder), ResultJson.LOSSLESS.writer(), study);
        ResultJson.write(AnalysisFile.SUMMARY.in(folder), indented, summary.json());
        ResultJson.write(AnalysisFile.MANIFEST.in(folder), indented, ResultManifest.ofFilesIn(folder));
    }

    private interface Writing {
        void run() throws IOException;
    }

    /** Writes on all cores. It returns, or throws the first failure, only once no file is being written any more. */
    private static void sideBySide(Writing... writings) throws IOException {
        List<Exception> failures = Arrays.stream(writings)
                .parallel()
                .<Exception>mapMulti((writing, failed) -> {
                    try {
                        writing.run();
                    } catch (IOException | RuntimeException e) {
                        failed.accept(e);
                    }
                })
                .toList();
        if (failures.isEmpty()) {
            return;
        }
        if (failures.get(0) instanceof IOException ofFile) {
            throw ofFile;
        }
        throw (RuntimeException) failures.get(0);
    }

    private void writeProducts() throws IOException {
        // Row i of the table is the tree's leaf i, so the products that the tree lacks come last.
        writeProducts(
                AnalysisFile.PRODUCTS,
                Stream.concat(result.treeLeaves().stream(), result.products(Status.ANALYSED).stream())
                        .distinct()
                        .toList());
        writeProducts(AnalysisFile.OTHER_PRODUCTS, result.products(Status.WITHOUT_RHO));
        AnalysisFile.NOT_OFFERED.write(folder, table -> {
            for (ResultProduct product : result.products(Status.values())) {
                Availability availability = result.availabilityOf(product.id());
                if (!availability.isOffered()) {
                    table.row(id(product.id()), product.name(), availability.title(), id(availability.replacedBy()));
                }
            }
        });
        AnalysisFile.ATTRIBUTES.write(folder, table -> {
            for (ResultProduct product : result.products(Status.values())) {
                new TreeMap<>(product.description().attributes())
                        .forEach((attribute, value) -> table.row(id(product.id()), attribute, value));
            }
        });
    }

    private void writeProducts(AnalysisFile file, List<ResultProduct> products) throws IOException {
        file.write(folder, table -> {
            for (ResultProduct product : products) {
                Object[] cells = {
                    id(product.id()),
                    product.name(),
                    product.category(),
                    product.subcategory(),
                    product.baskets(),
                    Micros.toDecimal(product.unitsMicros())
                };
                // Only products.csv has the units.
                table.row(file == AnalysisFile.PRODUCTS ? cells : Arrays.copyOf(cells, cells.length - 1));
            }
        });
    }

    private void writeClosest() throws IOException {
        try (CsvTable related = AnalysisFile.RELATED.create(folder);
                CsvTable companions = AnalysisFile.COMPANIONS.create(folder)) {
            for (ResultProduct product : result.products(Status.ANALYSED)) {
                CsvTable.Id own = id(product.id());
                ResultLists lists = result.listsOf(product.id());
                int rank = 0;
                for (Neighbour other : lists.closest()) {
                    related.row(
                            own,
                            ++rank,
                            id(other.id()),
                            other.rho(),
                            other.basketsBoth(),
                            other.relation().title());
                    int place = 0;
                    for (Companion companion : lists.companionsWith(other)) {
                        String name = result.product(companion.id()).name();
                        companions.row(
                                own, id(other.id()), ++place, id(companion.id()), name, companion.contribution());
                    }
                }
            }
        }
    }

    private void writeRecommendations() throws IOException {
        writeRecommendations(AnalysisFile.RECOMMENDATIONS, Status.ANALYSED);
        writeRecommendations(AnalysisFile.FALLBACKS, Status.RARE);
        writeProducts(AnalysisFile.RARE_PRODUCTS, result.products(Status.RARE));
        AnalysisFile.EVIDENCE.write(folder, table -> {
            for (ResultProduct product : result.products(Status.ANALYSED, Status.RARE)) {
                ProductRecommendations own = result.recommendationsOf(product.id());
                List<Recommendation> confident = own.substitutes().stream()
                        .filter(Recommendation::isConfident)
                        .toList();
                writeList(product, AnalysisFile.CONFIDENT_SUBSTITUTE, confident, table);
                writeList(product, AnalysisFile.SIMILAR_IGNORING_SHELVES, own.similarIgnoringShelves(), table);
            }
        });
    }

    private void writeRecommendations(AnalysisFile file, Status status) throws IOException {
        file.write(folder, table -> {
            for (ResultProduct product : result.products(status)) {
                ProductRecommendations own = result.recommendationsOf(product.id());
                FeedKind.ALL.forEach(kind -> writeList(product, kind.title(), own.get(kind), table));
            }
        });
    }

    private static void writeList(ResultProduct product, String kind, List<Recommendation> list, CsvTable table) {
        int rank = 0;
        for (Recommendation entry : list) {
            Integer shared = entry.sharedBaskets() == Recommendation.UNKNOWN ? null : entry.sharedBaskets();
            table.row(
                    id(product.id()),
                    kind,
                    ++rank,
                    id(entry.id()),
                    entry.score(),
                    entry.basis().title(),
                    shared);
        }
    }
}
