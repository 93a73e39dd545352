package dev.basketrho.result.folder;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Each file that an analysis may write, with its columns and their types if it is a table. The CSV header and the Parquet
 * export both follow from these. The order is the one in which they are named to the user. The findings' columns belong to the report, and Parquet does not have them.
 */
@Internal
public enum AnalysisFile {
    MANIFEST("result.json"),
    PRODUCTS(
            "products.csv",
            "product_id text, name text, category text, subcategory text, baskets integer, units number"),
    RELATED(
            "related.csv",
            "product_id text, rank integer, related_id text, rho number, baskets_both integer, relation text"),
    RECOMMENDATIONS(
            "recommendations.csv",
            "product_id text, kind text, rank integer, related_id text, score number, basis text, baskets_both integer"),
    COMPANIONS(
            "companions.csv",
            "product_id text, related_id text, rank integer, companion_id text, companion_name text, contribution number"),
    RHO("rho.csv", "product_a text, product_b text, rho number"),
    DENSITY("density.csv", "rho number, density number, beta_density number"),
    CLOSEST("closest.csv", "product_id text, closest_id text, rho number, subcategory text, closest_subcategory text"),
    FLOWS("closest_flows.csv", "subcategory text, closest_subcategory text, products integer"),
    VIRTUAL("virtual.csv", "virtual_id text, related_id text, member_id text, rho_before number, rho_after number"),
    TREE("tree.csv", "left integer, right integer, height number, size integer"),
    CLUSTERS("clusters.csv", "product_id text, cluster integer"),
    KMEANS("kmeans.csv", CLUSTERS.columns()),
    SHELF("shelf.csv", "position integer, product_id text, name text, cluster integer"),
    DEMAND(
            "demand.csv",
            "product_id text, group text, days integer, lambda_cv number, lambda number, intercept number, "
                    + "expenditure_elasticity number, converged boolean"),
    ELASTICITIES(
            "elasticities.csv",
            "product_id text, price_of text, elasticity number, rho number, days_at_other_price integer, thin boolean"),
    SPLINES("splines.csv", "side text, elasticity number, rho number"),
    PRICE_EFFECTS(
            "price_effects.csv",
            "product_id text, price_of text, elasticity number, low number, high number, kind text, verdict text"),
    FALLBACKS("fallbacks.csv", RECOMMENDATIONS.columns()),
    RARE_PRODUCTS("rare_products.csv", "product_id text, name text, category text, subcategory text, baskets integer"),
    OTHER_PRODUCTS("other_products.csv", RARE_PRODUCTS.columns()),
    NOT_OFFERED("not_offered.csv", "product_id text, name text, reason text, replaced_by text"),
    ATTRIBUTES("product_attributes.csv", "product_id text, attribute text, value text"),
    EVIDENCE("list_evidence.csv", RECOMMENDATIONS.columns()),
    TRANSFERS("transfers.csv", "product_id text, rank integer, to_id text, share number, share_of_retained number"),
    SALES(
            "product_sales.csv",
            "product_id text, units number, price number, revenue number, first_sale time, part_of_period number, "
                    + "new boolean, seasonal boolean, closeness number, "
                    + "households integer, household_baskets integer, top_household_baskets integer"),
    PAIR_HOUSEHOLDS(
            "pair_households.csv",
            "product_a text, product_b text, households integer, household_baskets integer, top_household_baskets integer"),
    REPERTOIRES(
            "repertoires.csv",
            "category text, subcategory text, product_ids texts, customers number, one_time_customers number"),
    CHOICES(
            "choices.csv",
            "category text, subcategory text, rank integer, attribute text, strength number, "
                    + "kept number, kept_by_chance number, examples text, evidence text, observations integer, verdict text"),
    LAYOUT(
            "layout.csv",
            "position integer, product_id text, name text, category text, subcategory text, block integer, "
                    + "block_name text, section text, not_offered text"),
    SHELF_LINKS(
            "shelf_links.csv",
            "level text, a text, b text, rho number, baskets_both integer, lift number, expected number, "
                    + "category_a text, subcategory_a text, category_b text, subcategory_b text"),
    GROUPS("groups.csv", "product_id text, group integer, group_name text"),
    ALERTS("alerts.csv", Alert.getClassSchema()),
    STUDY("study.json"),
    DEMAND_MODEL("demand_model.json"),
    DECISION_TREES("decision_trees.json"),
    REPORT("report.html"),
    PRIORITIES("findings/priorities.csv"),
    WRONG_SHELF("findings/wrong-shelf.csv"),
    SLOW_SELLERS("findings/slow-sellers.csv"),
    NO_SUBSTITUTE("findings/no-substitute.csv"),
    BUNDLES("findings/bundles.csv"),
    PROMOTIONS("findings/promotions.csv"),
    OTHER_SHELF_SUBSTITUTES("findings/other-shelf-substitutes.csv"),
    SUMMARY("summary.json");

    /** The kind of row in list_evidence.csv that repeats a substitute for which there is more than similar baskets. */
    static final String CONFIDENT_SUBSTITUTE = "confident_substitute";
    /** The kind of row in list_evidence.csv that gives a most similar product when shelves are ignored. */
    static final String SIMILAR_IGNORING_SHELVES = "similar_ignoring_shelves";

    /** The subfolder with the tables of the report's findings. */
    static final String FINDINGS = "findings";

    private final String fileName;

    @SuppressWarnings("ImmutableEnumChecker") // Nothing adds properties to these schemas.
    private final @Nullable Schema columns;

    AnalysisFile(String fileName) {
        this.fileName = fileName;
        columns = null;
    }

    AnalysisFile(String fileName, String columns) {
        this(fileName, TableSchemas.parse(columns));
    }

    AnalysisFile(String fileName, Schema columns) {
        this.fileName = fileName;
        this.columns = columns;
    }

    public static List<AnalysisFile> tables() {
        return Arrays.stream(values()).filter(file -> file.columns != null).toList();
    }

    public static List<String> fileNames() {
        return Arrays.stream(values()).map(AnalysisFile::fileName).toList();
    }

    /** Returns the path within the result's folder. */
    public String fileName() {
        return fileName;
    }

    /** Returns a table's file name without its folder and extension. */
    public String tableName() {
        return fileName.substring(fileName.indexOf('/') + 1, fileName.lastIndexOf('.'));
    }

    Schema columns() {
        return requireNonNull(columns, fileName);
    }

    List<String> header() {
        return columns().getFields().stream().map(Schema.Field::name).toList();
    }

    public StoragePath in(StoragePath folder) {
        return folder.resolve(fileName);
    }

    /** Starts this table in the folder, with its header. */
    public CsvTable create(StoragePath folder) throws IOException {
        return new CsvTable(in(folder).write(), header());
    }

    /** Writes this table, whose rows the given code adds. */
    void write(StoragePath folder, Consumer<CsvTable> rows) throws IOException {
        try (CsvTable table = create(folder)) {
            rows.accept(table);
        }
    }
}
