package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Names and categories by product id, from a CSV file. */
public final class Catalog {
    public static final Catalog NONE = new Catalog(Map.of());

    private static final int MAX_BYTES = 1 << 30;

    private final Map<String, Map<Column, String>> products;

    private Catalog(Map<String, Map<Column, String>> products) {
        this.products = products;
    }

    public static Catalog read(Path file) {
        String source = file.toString();
        long length = FileBytes.length(file);
        if (length > MAX_BYTES) {
            throw new BadInputException(
                    source + ": the catalog is over the limit of 1 GiB. Give one line for each product.");
        }
        byte[] bytes = FileBytes.read(file, 0, (int) length);
        CsvScanner record = new CsvScanner(bytes, Header.byteOrderMarkLength(bytes), bytes.length, 1, source);
        Header header = Header.read(record, source)
                .orElseThrow(() -> new BadInputException(source + ": the catalog is empty."
                        + " It needs a header with product_id, and any of name, category, subcategory and brand."));
        header.require(Column.PRODUCT_ID, source);
        Map<String, Map<Column, String>> products = new HashMap<>();
        while (record.next()) {
            if (record.filledFields() > 0) {
                addLine(record, header, source + ", line " + record.line(), products);
            }
        }
        return new Catalog(products);
    }

    private static void addLine(
            CsvScanner record, Header header, String place, Map<String, Map<Column, String>> products) {
        int idField = header.positionOf(Column.PRODUCT_ID);
        if (record.quoting() == CsvScanner.Quoting.UNCLOSED
                || record.filledFields() > header.names().size()) {
            throw new BadInputException(place + ": the fields do not match the header."
                    + " Put quotes around a field that holds a comma, and double any quote inside it.");
        }
        if (idField >= record.fields() || record.isEmpty(idField)) {
            throw new BadInputException(place + ": product_id is empty. Fill it in, or remove the line.");
        }
        if (!IntStream.range(0, record.fields()).allMatch(record::isUtf8)) {
            throw new BadInputException(place + ": this is not UTF-8 text. Save the catalog as CSV UTF-8.");
        }
        Map<Column, String> labels = new EnumMap<>(Column.class);
        for (Column column : Column.LABELS) {
            int field = header.positionOf(column);
            if (field != Header.ABSENT && field < record.fields() && !record.isEmpty(field)) {
                labels.put(column, record.text(field));
            }
        }
        Map<Column, String> earlier = products.put(record.text(idField), labels);
        if (earlier != null && !earlier.equals(labels)) {
            throw new BadInputException(place + ": product " + Excerpt.of(record.text(idField))
                    + " is described differently on an earlier line. Keep one of the two.");
        }
    }

    public Optional<String> label(String productId, Column column) {
        return Optional.ofNullable(products.getOrDefault(productId, Map.of()).get(column));
    }

    public boolean describes(String productId) {
        return products.containsKey(productId);
    }
}
