package dev.basketrho.batch.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Each file that the analysis may write, with its columns if it is a table. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum ResultFile {
    PRODUCTS("products.csv", "product_id", "name", "category", "subcategory", "baskets", "units"),
    RELATED("related.csv", "product_id", "rank", "related_id", "rho", "baskets_both", "relation"),
    COMPANIONS("companions.csv", "product_id", "related_id", "rank", "companion_id", "companion_name", "contribution"),
    RHO("rho.csv", "product_a", "product_b", "rho"),
    SUMMARY("summary.json");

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

    public CsvFile create(Path folder) throws IOException {
        return new CsvFile(folder.resolve(fileName), columns);
    }
}
