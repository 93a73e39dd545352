package dev.basketrho.present.export;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.CsvTable;
import dev.basketrho.result.folder.StoragePath;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A product file for Shopify's importer, with the metafields of its Search &amp; Discovery app. Those go by handle. */
@Internal
public final class Shopify {
    private static final String METAFIELDS = "product.metafields.shopify--discovery--product_recommendation.";
    private static final int MOST_LINKS = 10;

    private final Map<String, String> handles = new HashMap<>();
    private final Map<String, String> titles = new HashMap<>();

    /** The handles of drafts and archived products, to which nothing may link. */
    private final Set<String> hidden = new HashSet<>();

    /** From Shopify's export of the products. Receipts name a product by a variant's SKU, or else by its title. */
    public Shopify(StoragePath export) throws IOException {
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(export.read())) {
            rows.forEach(this::add);
        } catch (FileNotFoundException | CsvParseException e) {
            throw notAnExport(export);
        }
        if (titles.isEmpty()) {
            throw notAnExport(export);
        }
    }

    private static BadInputException notAnExport(StoragePath file) {
        return new BadInputException(
                file
                        + ": this is not a CSV file with the columns Handle and Title. Set --catalog to the file from Shopify's Products > Export.");
    }

    private void add(NamedCsvRecord row) {
        String handle = cell(row, "Handle", "URL handle");
        if (!cell(row, "Title").isEmpty() && !handle.isEmpty()) {
            titles.put(handle, cell(row, "Title"));
            if (cell(row, "Status").matches("(?i)draft|archived")) {
                hidden.add(handle);
            }
        }
        // A variant's row has its product's handle, and no title.
        String title = titles.get(handle);
        if (title != null) {
            String variant = Stream.of(1, 2, 3)
                    .map(option -> cell(row, "Option" + option + " Value", "Option" + option + " value"))
                    .filter(value -> !value.isEmpty())
                    .collect(Collectors.joining(" / "));
            Stream.of(handle, title, title + " - " + variant).forEach(name -> handles.putIfAbsent(name, handle));
            handles.put(cell(row, "Variant SKU", "SKU").replaceFirst("^'", ""), handle);
        }
    }

    private static String cell(NamedCsvRecord row, String... names) {
        return Stream.of(names)
                .flatMap(name -> row.findField(name).stream())
                .findFirst()
                .orElse("")
                .strip();
    }

    /** A product gets the lists of its best-selling variant. */
    public void write(Result result, int limit, OutputStream out, Consumer<String> warnings) throws IOException {
        // The importer would save the apostrophe that guards a formula as part of the title.
        ShopLinks links = new ShopLinks(
                result,
                id -> Optional.ofNullable(handles.get(id))
                        .filter(handle ->
                                Stream.of(handle, titles.get(handle)).noneMatch(text -> text.matches("(?s)[=+@-].*"))),
                "the --catalog has no product with that SKU or title, or the product's handle or title starts like a spreadsheet formula (with =, +, - or @).",
                warnings);
        Set<String> listed = new HashSet<>(links.products());
        Map<String, String> variants = new TreeMap<>();
        result.bestSellers().stream()
                .map(ResultProduct::id)
                .filter(listed::contains)
                .forEach(id -> variants.putIfAbsent(requireNonNull(handles.get(id)), id));
        int most = Math.min(limit, MOST_LINKS);
        try (CsvTable file = new CsvTable(
                out,
                List.of(
                        "Handle",
                        "Title",
                        "Complementary products (" + METAFIELDS + "complementary_products)",
                        "Related products (" + METAFIELDS + "related_products)"))) {
            variants.forEach((handle, id) -> file.row(
                    CsvTable.id(handle),
                    titles.get(handle),
                    String.join("; ", links.of(id, most, hidden, FeedKind.COMPLEMENT)),
                    String.join("; ", links.of(id, most, hidden, FeedKind.SUBSTITUTE, FeedKind.SIMILAR))));
        }
    }
}
