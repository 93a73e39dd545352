package dev.basketrho.batch.files;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Each file that the analysis may write, with its columns if it is a table. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
@Internal
public enum ResultFile {
    PRODUCTS("products.csv", "product_id", "name", "category", "subcategory", "baskets", "units"),
    RELATED("related.csv", "product_id", "rank", "related_id", "rho", "baskets_both", "relation"),
    RECOMMENDATIONS(
            "recommendations.csv", "product_id", "kind", "rank", "related_id", "score", "basis", "baskets_both"),
    COMPANIONS("companions.csv", "product_id", "related_id", "rank", "companion_id", "companion_name", "contribution"),
    RHO("rho.csv", "product_a", "product_b", "rho"),
    DENSITY("density.csv", "rho", "density", "beta_density"),
    CLOSEST("closest.csv", "product_id", "closest_id", "rho", "subcategory", "closest_subcategory"),
    FLOWS("closest_flows.csv", "subcategory", "closest_subcategory", "products"),
    VIRTUAL("virtual.csv", "virtual_id", "related_id", "member_id", "rho_before", "rho_after"),
    TREE("tree.csv", "left", "right", "height", "size"),
    CLUSTERS("clusters.csv", "product_id", "cluster"),
    KMEANS("kmeans.csv", "product_id", "cluster"),
    SHELF("shelf.csv", "position", "product_id", "name", "cluster"),
    DEMAND(
            "demand.csv",
            "product_id",
            "group",
            "days",
            "lambda_cv",
            "lambda",
            "intercept",
            "expenditure_elasticity",
            "converged"),
    ELASTICITIES("elasticities.csv", "product_id", "price_of", "elasticity", "rho", "days_at_other_price", "thin"),
    SPLINES("splines.csv", "side", "elasticity", "rho"),
    REPORT("report.html"),
    SUMMARY("summary.json"),
    FALLBACKS("fallbacks.csv", "product_id", "kind", "rank", "related_id", "score", "basis", "baskets_both"),
    RARE_PRODUCTS("rare_products.csv", "product_id", "name", "category", "subcategory", "baskets"),
    GROUPS("groups.csv", "product_id", "group", "group_name");

    private final String fileName;
    private final List<String> columns;

    ResultFile(String fileName, String... columns) {
        this.fileName = fileName;
        this.columns = List.of(columns);
    }

    public static List<String> fileNames() {
        return Arrays.stream(values()).map(ResultFile::fileName).toList();
    }

    public String fileName() {
        return fileName;
    }

    /** Writes a row for each item. */
    <T> void write(Place folder, List<T> items, BiConsumer<T, CsvFile.Line> fill) throws IOException {
        try (CsvFile file = create(folder)) {
            for (T item : items) {
                CsvFile.Line row = file.row();
                fill.accept(item, row);
                row.end();
            }
        }
    }

    public CsvFile create(Place folder) throws IOException {
        return new CsvFile(folder.resolve(fileName), columns);
    }
}
