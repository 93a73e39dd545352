package dev.basketrho.result.folder;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.avro.Alert;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Micros;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.rho.Companion;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultProduct.Status;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.ShelfStudy;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.ResultReader.Section;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the files of an analysis in one snapshot of its folder, and checks each against the manifest. */
final class AnalysisTables {
    static final List<AnalysisFile> REQUIRED =
            List.of(AnalysisFile.PRODUCTS, AnalysisFile.RELATED, AnalysisFile.RECOMMENDATIONS, AnalysisFile.SUMMARY);

    private final FolderSnapshot snapshot;
    private final StoragePath folder;
    private final ResultManifest manifest;
    private @Nullable String onlyListsOf;

    /** Releases up to 0.2.0 wrote neither a manifest nor the study. If only the manifest is missing, the user has deleted it. */
    private final boolean isFromEarlyRelease;

    AnalysisTables(FolderSnapshot snapshot) throws IOException {
        this.snapshot = snapshot;

        folder = snapshot.files();
        manifest = ResultManifest.of(folder);
        isFromEarlyRelease = !manifest.has(AnalysisFile.STUDY)
                && !AnalysisFile.MANIFEST.in(folder).exists();
    }

    boolean hasLists() {
        return REQUIRED.stream().allMatch(manifest::has);
    }

    ResultManifest manifest() {
        return manifest;
    }

    /** Refuses the result unless every one of its tables is whole. */
    void requireAllTables() throws IOException {
        wholeFile(AnalysisFile.PRODUCTS);
        for (AnalysisFile table : AnalysisFile.tables()) {
            if (manifest.has(table)) {
                wholeTable(table);
            }
        }
        if (isFromEarlyRelease && readSummary().hasStep("related")) {
            // Without a manifest, only reading the lists shows that a table or a product is missing.
            read(List.of(), null);
        }
    }

    RunSummary readSummary() throws IOException {
        return new RunSummary(ResultJson.read(wholeFile(AnalysisFile.SUMMARY), JsonNode.class));
    }

    Instant asOf() throws IOException {
        return asOf(readSummary());
    }

    /** Release 0.1.0 did not write the time. */
    private Instant asOf(RunSummary summary) throws IOException {
        return summary.time("/as_of")
                .orElse(Instant.ofEpochMilli(
                        AnalysisFile.SUMMARY.in(folder).stamp().modified()));
    }

    Result read(List<Section> wanted, ResultReader.@Nullable Chooser chooser) throws IOException {
        REQUIRED.forEach(file -> manifest.requireListed(file, folder));
        StoragePath.Stamp stamp = wholeFile(AnalysisFile.SUMMARY).stamp();
        RunSummary summary = readSummary();
        Map<String, ResultProduct> products = readProducts(wanted);
        Map<String, Availability> notOffered = readNotOffered(products);
        if (chooser != null) {
            String chosen = chooser.choose(products.values());
            onlyListsOf = notOffered
                    .getOrDefault(chosen, Availability.OFFERED)
                    .successor()
                    .orElse(chosen);
        }
        Map<String, ResultLists> lists = readLists(wanted.contains(Section.STUDY));
        notOffered.forEach((id, availability) ->
                lists.merge(id, ResultLists.empty(id, availability), (own, none) -> own.with(availability)));
        if (isFromEarlyRelease) {
            requireAllRows(summary, products, lists);
        }
        if (wanted.contains(Section.COMPANIONS)) {
            readCompanions(lists, products);
        }
        Result result = new Result(
                products,
                lists,
                wanted.contains(Section.ALERTS) ? readAlerts() : List.of(),
                asOf(summary),
                Optional.of(summary),
                wanted.contains(Section.STUDY) && manifest.has(AnalysisFile.STUDY)
                        ? Optional.of(ResultJson.read(wholeFile(AnalysisFile.STUDY), Study.class))
                        : Optional.empty(),
                readRangeSections(wanted),
                wanted.contains(Section.DEMAND) ? readModel() : Optional.empty(),
                wanted.contains(Section.SHELVES) ? readShelves() : ShelfStudy.NONE);
        requireUnchangedSince(stamp);
        return result;
    }

    Result readAllBut(List<Section> unwanted) throws IOException {
        Set<Section> wanted = EnumSet.allOf(Section.class);
        unwanted.forEach(wanted::remove);
        if (!AnalysisFile.ATTRIBUTES.in(folder).exists()) {
            wanted.remove(Section.ATTRIBUTES);
        }
        if (!AnalysisFile.REPERTOIRES.in(folder).exists()) {
            wanted.remove(Section.REPERTOIRES);
        }
        return read(List.copyOf(wanted), null);
    }

    /** A copy or an earlier release replaces the files without the notes that a snapshot goes by. */
    private void requireUnchangedSince(StoragePath.Stamp ofSummary) throws IOException {
        StoragePath summary = AnalysisFile.SUMMARY.in(folder);
        if (!summary.exists() || !summary.stamp().equals(ofSummary)) {
            throw new BadInputException(folder + ": an analysis replaced the result while it was read. Try again.");
        }
    }

    /** Adds the replaced ids to the products, because no other table has them. */
    private Map<String, Availability> readNotOffered(Map<String, ResultProduct> products) throws IOException {
        Map<String, Availability> notOffered = new HashMap<>();
        forEachRow(AnalysisFile.NOT_OFFERED, row -> {
            String id = row.id("product_id");
            notOffered.put(id, Availability.of(row.text("reason"), row.id("replaced_by")));
            products.putIfAbsent(id, ResultProduct.described(id, new ProductDescription(row.text("name"), "", "")));
        });
        return notOffered;
    }

    private ProductRange readRangeSections(List<Section> wanted) throws IOException {
        if (!wanted.contains(Section.RANGE) && !wanted.contains(Section.REPERTOIRES)) {
            return wanted.contains(Section.SALES) ? new RangeTables(this::forEachRow).range() : ProductRange.NONE;
        }
        RangeTables tables = new RangeTables(this::forEachRow);
        tables.readTransfers(id -> onlyListsOf == null || onlyListsOf.equals(id));
        if (onlyListsOf == null) {
            tables.readPairBuyers();
        }
        if (wanted.contains(Section.REPERTOIRES)) {
            tables.readRepertoires(shelf -> true);
        }
        return tables.range();
    }

    Result readRange(Function<Result, Set<String>> chooser) throws IOException {
        REQUIRED.forEach(file -> manifest.requireListed(file, folder));
        if (!manifest.has(AnalysisFile.TRANSFERS) || !manifest.has(AnalysisFile.SALES)) {
            throw new BadInputException(folder
                    + ": this result has no transfers.csv or no product_sales.csv, which earlier releases did not write."
                    + " Run `basketrho analyze` on its savepoint again, with the same --catalog.");
        }
        StoragePath.Stamp stamp = wholeFile(AnalysisFile.SUMMARY).stamp();
        RangeTables tables = new RangeTables(this::forEachRow);
        Result result = readWithoutLists(tables.range());

        Set<String> chosen = chooser.apply(result);
        Set<ShelfName> shelves = chosen.stream()
                .map(id -> ShelfName.of(result.product(id).description()))
                .collect(Collectors.toSet());
        tables.readTransfers(chosen::contains);
        tables.readRepertoires(shelves::contains);
        requireUnchangedSince(stamp);
        return result.withRange(tables.range());
    }

    Result readDemand() throws IOException {
        StoragePath.Stamp stamp = wholeFile(AnalysisFile.SUMMARY).stamp();
        Result result =
                readWithoutLists(new RangeTables(this::forEachRow).range()).withDemand(readModel());
        requireUnchangedSince(stamp);
        return result;
    }

    private ShelfStudy readShelves() throws IOException {
        List<ShelfLink> links = new ArrayList<>();
        forEachRow(AnalysisFile.SHELF_LINKS, row -> links.add(LinkTable.read(row)));
        return new ShelfStudy(
                manifest.has(AnalysisFile.DECISION_TREES)
                        ? TreeFiles.read(wholeFile(AnalysisFile.DECISION_TREES))
                        : Map.of(),
                links);
    }

    private Optional<DemandModel> readModel() throws IOException {
        return manifest.has(AnalysisFile.DEMAND_MODEL)
                ? Optional.of(DemandFiles.read(wholeFile(AnalysisFile.DEMAND_MODEL)))
                : Optional.empty();
    }

    /** Reads the summary, and all products with their attributes and availability. */
    private Result readWithoutLists(ProductRange range) throws IOException {
        RunSummary summary = readSummary();
        // A user may have deleted the attributes, to share the folder without the costs.
        Map<String, ResultProduct> products = readProducts(
                AnalysisFile.ATTRIBUTES.in(folder).exists()
                        ? List.of(Section.COMPANIONS, Section.ATTRIBUTES)
                        : List.of(Section.COMPANIONS));
        Map<String, ResultLists> lists = new HashMap<>();
        readNotOffered(products).forEach((id, availability) -> lists.put(id, ResultLists.empty(id, availability)));
        return new Result(products, lists, List.of(), asOf(summary), Optional.of(summary), Optional.empty(), range);
    }

    /** Without a manifest, the tables are held against each other. Each product with a rho has a closest one, unless it is alone. */
    private void requireAllRows(
            RunSummary summary, Map<String, ResultProduct> products, Map<String, ResultLists> lists) {
        List<String> analysed = products.values().stream()
                .filter(product -> product.status() == Status.ANALYSED)
                .map(ResultProduct::id)
                .toList();
        if (analysed.size() < summary.count("/products_with_rho")) {
            throw notWhole(AnalysisFile.PRODUCTS, "has fewer products than summary.json counts");
        }
        if (analysed.size() > 1
                && analysed.stream()
                        .filter(id -> onlyListsOf == null || onlyListsOf.equals(id))
                        .anyMatch(id -> !lists.containsKey(id)
                                || lists.get(id).closest().isEmpty())) {
            throw notWhole(AnalysisFile.RELATED, "lacks products that products.csv has");
        }
    }

    private BadInputException notWhole(AnalysisFile table, String sign) {
        return new BadInputException(
                table.in(folder) + ": the result is incomplete, because this table " + sign
                        + ". If the folder is being copied, wait for the copy to finish. Otherwise run `basketrho analyze --overwrite`.");
    }

    /** Every table ends with a line break, even one that has only its header. */
    private static boolean endsWithLineBreak(StoragePath table) throws IOException {
        long size = table.stamp().size();
        try (InputStream in = table.read()) {
            in.skipNBytes(size - 1);
            return in.read() == '\n';
        }
    }

    Map<String, ResultProduct> readProducts(List<Section> wanted) throws IOException {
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
        if (wanted.contains(Section.COMPANIONS) || wanted.contains(Section.SHELVES)) {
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

    void readAlertTable(Consumer<Alert> alerts) throws IOException {
        forEachRow(AnalysisFile.ALERTS, row -> alerts.accept(AlertTable.read(row)));
    }

    /** Releases up to 0.2.0 wrote no table of alerts, so the streaming job's records stand in for it. */
    List<Alert> readAlerts() throws IOException {
        List<Alert> alerts = new ArrayList<>();
        readAlertTable(alerts::add);
        if (!manifest.has(AnalysisFile.ALERTS)) {
            for (StoragePath file : snapshot.records(RecordReader.ALERTS).values()) {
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
            TableReader.forEachRow(wholeTable(table), rows);
        }
    }

    private StoragePath wholeTable(AnalysisFile table) throws IOException {
        if (isFromEarlyRelease && !endsWithLineBreak(table.in(folder))) {
            throw notWhole(table, "is empty or ends within a line");
        }
        return wholeFile(table);
    }

    private StoragePath wholeFile(AnalysisFile file) throws IOException {
        manifest.requireWhole(file, folder);
        return file.in(folder);
    }
}
