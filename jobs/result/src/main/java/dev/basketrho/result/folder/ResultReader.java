package dev.basketrho.result.folder;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.avro.Alert;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.PairRelation;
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
import java.io.FileNotFoundException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the result of an analysis from its folder, as any release has written it. It reads the products and their lists,
 * and the further sections that the caller asks for. It checks each file against the manifest, and refuses a partial result.
 */
@Internal
public final class ResultReader {
    /** The parts of a result that lookups can do without. */
    public enum Section {
        /** The companions that explain each rho, and the products without a rho, which may be among them. */
        COMPANIONS,
        /** The catalog's further columns. */
        ATTRIBUTES,
        ALERTS,
        /** The study, which substitutes are confident, and the most similar products when shelves are ignored. */
        STUDY
    }

    private static final List<AnalysisFile> REQUIRED =
            List.of(AnalysisFile.PRODUCTS, AnalysisFile.RELATED, AnalysisFile.RECOMMENDATIONS, AnalysisFile.SUMMARY);

    private static final List<AnalysisFile> OPTIONAL =
            List.of(AnalysisFile.MANIFEST, AnalysisFile.RARE_PRODUCTS, AnalysisFile.FALLBACKS);

    private final StoragePath folder;
    private final ResultManifest manifest;
    private @Nullable String onlyListsOf;

    public ResultReader(StoragePath folder) throws IOException {
        this.folder = folder;
        manifest = ResultManifest.of(folder);
    }

    /** Makes this reader pass over all other products' lists, which is quicker. It still reads every product. */
    public ResultReader onlyListsOf(String product) {
        onlyListsOf = product;
        return this;
    }

    /** Whether the folder has an analysis that ran the step {@code related}. */
    public boolean hasLists() {
        return REQUIRED.stream().allMatch(manifest::has);
    }

    /** Returns the stamps of the files that lookups need, so that a follower can notice a change without reading them. */
    public static List<StoragePath.Stamp> stamps(StoragePath folder) throws IOException {
        List<StoragePath.Stamp> stamps = new ArrayList<>();
        for (AnalysisFile file :
                Stream.concat(REQUIRED.stream(), OPTIONAL.stream()).toList()) {
            if (file.in(folder).exists()) {
                stamps.add(file.in(folder).stamp());
            }
        }
        return stamps;
    }

    public Result read(Section... sections) throws IOException {
        REQUIRED.forEach(file -> manifest.requireListed(file, folder));
        try {
            return read(List.of(sections));
        } catch (FileNotFoundException | NoSuchFileException e) {
            throw new BadInputException(
                    folder + ": a file of the result cannot be opened (" + e.getMessage()
                            + "). Check its permissions, or try again if an analysis is replacing the result.",
                    e);
        }
    }

    private Result read(List<Section> wanted) throws IOException {
        StoragePath summaryFile = wholeFile(AnalysisFile.SUMMARY);
        StoragePath.Stamp stamp = summaryFile.stamp();
        RunSummary summary = new RunSummary(ResultJson.read(summaryFile, JsonNode.class));
        Map<String, ResultProduct> products = readProducts(wanted);
        Map<String, ResultLists> lists = readLists(wanted.contains(Section.STUDY));
        if (wanted.contains(Section.COMPANIONS)) {
            readCompanions(lists, products);
        }
        Result result = new Result(
                products,
                lists,
                wanted.contains(Section.ALERTS) ? readAlerts() : List.of(),
                summary.time("/as_of").orElse(Instant.ofEpochMilli(stamp.modified())),
                Optional.of(summary),
                wanted.contains(Section.STUDY) && manifest.has(AnalysisFile.STUDY)
                        ? Optional.of(ResultJson.read(wholeFile(AnalysisFile.STUDY), Study.class))
                        : Optional.empty());
        // A new analysis removes the summary first. If the summary is unchanged, no other file was replaced.
        if (!summaryFile.exists() || !summaryFile.stamp().equals(stamp)) {
            throw new BadInputException(folder + ": an analysis replaced the result while it was read. Try again.");
        }
        return result;
    }

    /** Reads the products alone, by id. An analysis has them whichever steps it ran. */
    public Map<String, ResultProduct> readProducts(List<Section> wanted) throws IOException {
        wholeFile(AnalysisFile.PRODUCTS);
        Map<String, Map<String, String>> attributes = new HashMap<>();
        if (wanted.contains(Section.ATTRIBUTES)) {
            forEachRow(
                    AnalysisFile.ATTRIBUTES,
                    row -> attributes
                            .computeIfAbsent(row.id("product_id"), first -> new HashMap<>())
                            .put(row.id("attribute"), row.id("value")));
        }
        Map<String, ResultProduct> products = new HashMap<>();
        BiConsumer<TableReader.Row, Status> add = (row, status) -> {
            String id = row.id("product_id");
            ProductDescription description = new ProductDescription(
                    row.text("name"),
                    row.text("category"),
                    row.text("subcategory"),
                    attributes.getOrDefault(id, Map.of()));
            long units = status == Status.ANALYSED ? Micros.atLeast(new BigDecimal(row.text("units"))) : 0;
            products.put(id, new ResultProduct(id, description, status, Long.parseLong(row.text("baskets")), units));
        };
        forEachRow(AnalysisFile.PRODUCTS, row -> add.accept(row, Status.ANALYSED));
        if (wanted.contains(Section.COMPANIONS)) {
            forEachRow(AnalysisFile.OTHER_PRODUCTS, row -> add.accept(row, Status.WITHOUT_RHO));
        }
        forEachRow(AnalysisFile.RARE_PRODUCTS, row -> add.accept(row, Status.RARE));
        return products;
    }

    private Map<String, ResultLists> readLists(boolean withEvidence) throws IOException {
        Map<String, ResultLists> lists = new HashMap<>();
        Set<List<String>> confident = new HashSet<>();
        if (withEvidence) {
            forEachListRow(AnalysisFile.EVIDENCE, row -> {
                if (row.text("kind").equals(AnalysisFile.CONFIDENT_SUBSTITUTE)) {
                    confident.add(List.of(row.id("product_id"), row.id("related_id")));
                } else if (row.text("kind").equals(AnalysisFile.SIMILAR_IGNORING_SHELVES)) {
                    listsOf(row, false, lists)
                            .recommendations()
                            .similarIgnoringShelves()
                            .add(recommendation(row, false));
                }
            });
        }
        for (AnalysisFile file : List.of(AnalysisFile.RECOMMENDATIONS, AnalysisFile.FALLBACKS)) {
            forEachListRow(file, row -> {
                FeedKind kind = row.choice("kind", FeedKind.class);
                boolean isConfident = kind == FeedKind.SUBSTITUTE
                        && confident.contains(List.of(row.id("product_id"), row.id("related_id")));
                listsOf(row, file == AnalysisFile.FALLBACKS, lists)
                        .recommendations()
                        .get(kind)
                        .add(recommendation(row, isConfident));
            });
        }
        forEachListRow(
                AnalysisFile.RELATED,
                row -> listsOf(row, false, lists)
                        .closest()
                        .add(new Neighbour(
                                row.id("related_id"),
                                row.number("rho"),
                                Long.parseLong(row.text("baskets_both")),
                                row.choice("relation", PairRelation.class))));
        return lists;
    }

    /** In the folders of releases up to 0.2.0, only this table names a companion from outside the chosen category. */
    private void readCompanions(Map<String, ResultLists> lists, Map<String, ResultProduct> products)
            throws IOException {
        forEachListRow(AnalysisFile.COMPANIONS, row -> {
            String id = row.id("companion_id");
            listsOf(row, false, lists)
                    .companions()
                    .computeIfAbsent(row.id("related_id"), first -> new ArrayList<>())
                    .add(new Companion(id, row.number("contribution")));
            products.computeIfAbsent(
                    id,
                    unlisted ->
                            ResultProduct.described(id, new ProductDescription(row.text("companion_name"), "", "")));
        });
    }

    /** Releases up to 0.2.0 wrote no table of alerts, so the streaming job's records stand in for it. */
    private List<Alert> readAlerts() throws IOException {
        List<Alert> alerts = new ArrayList<>();
        forEachRow(AnalysisFile.ALERTS, row -> alerts.add(AlertTable.read(row)));
        if (!manifest.has(AnalysisFile.ALERTS)) {
            for (StoragePath file : RecordReader.ALERTS.filesIn(folder)) {
                RecordReader.ALERTS.readFile(file, alerts::add);
            }
            alerts.sort(Comparator.comparing(Alert::getWindowEnd));
        }
        return alerts;
    }

    /** Returns the lists of the row's product, which are open to additions while the tables are read. */
    private static ResultLists listsOf(TableReader.Row row, boolean isFallback, Map<String, ResultLists> all) {
        return all.computeIfAbsent(
                row.id("product_id"),
                id -> new ResultLists(
                        new ArrayList<>(),
                        new HashMap<>(),
                        new ProductRecommendations(
                                id,
                                isFallback,
                                new ArrayList<>(),
                                new ArrayList<>(),
                                new ArrayList<>(),
                                new ArrayList<>())));
    }

    private static Recommendation recommendation(TableReader.Row row, boolean isConfident) {
        String shared = row.text("baskets_both");
        return new Recommendation(
                row.id("related_id"),
                row.number("score"),
                Basis.withTitle(row.text("basis")),
                shared.isEmpty() ? Recommendation.UNKNOWN : Integer.parseInt(shared),
                isConfident);
    }

    private void forEachListRow(AnalysisFile table, Consumer<TableReader.Row> rows) throws IOException {
        forEachRow(table, row -> {
            if (onlyListsOf == null || onlyListsOf.equals(row.text("product_id"))) {
                rows.accept(row);
            }
        });
    }

    /** A table that this result does not have gives no rows. */
    private void forEachRow(AnalysisFile table, Consumer<TableReader.Row> rows) throws IOException {
        if (manifest.has(table)) {
            TableReader.forEachRow(wholeFile(table), rows);
        }
    }

    private StoragePath wholeFile(AnalysisFile file) throws IOException {
        manifest.requireWhole(file, folder);
        return file.in(folder);
    }
}
