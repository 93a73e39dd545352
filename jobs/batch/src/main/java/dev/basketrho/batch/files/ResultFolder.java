package dev.basketrho.batch.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads back the tables of a finished analysis. */
@Internal
public record ResultFolder(Path folder) {
    /** A row of products.csv. */
    public record Listed(String id, String name, String category, long baskets) {}

    /** A row of related.csv, with its companions by name, or by id where they have none. */
    public record Closest(String id, double rho, long basketsBoth, String relation, List<String> companions) {}

    /** An entry of a list. Files from before there was a basis have none. */
    public record Offered(String kind, String id, Optional<Basis> basis) {}

    public List<Listed> products() {
        return listedIn(ResultFile.PRODUCTS);
    }

    /** Those in too few baskets, or only in the catalog. An earlier release's folder has none. */
    public List<Listed> rareProducts() {
        return Files.exists(folder.resolve(ResultFile.RARE_PRODUCTS.fileName()))
                ? listedIn(ResultFile.RARE_PRODUCTS)
                : List.of();
    }

    public List<Offered> offersFor(String product, boolean isRare) {
        return read(
                isRare ? ResultFile.FALLBACKS : ResultFile.RECOMMENDATIONS,
                row -> cell(row, "product_id").equals(product),
                row -> new Offered(
                        row.getField("kind"),
                        cell(row, "related_id"),
                        row.findField("basis").map(Basis::withTitle)));
    }

    private List<Listed> listedIn(ResultFile table) {
        return read(
                table,
                row -> true,
                row -> new Listed(
                        cell(row, "product_id"),
                        cell(row, "name"),
                        cell(row, "category"),
                        Long.parseLong(row.getField("baskets"))));
    }

    public List<Closest> closestTo(String product) {
        Predicate<NamedCsvRecord> itsOwn = row -> cell(row, "product_id").equals(product);
        Map<String, List<String>> companions = read(
                        ResultFile.COMPANIONS,
                        itsOwn,
                        row -> Map.entry(
                                cell(row, "related_id"),
                                cell(
                                        row,
                                        row.getField("companion_name").isEmpty() ? "companion_id" : "companion_name")))
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        return read(
                ResultFile.RELATED,
                itsOwn,
                row -> new Closest(
                        cell(row, "related_id"),
                        Double.parseDouble(row.getField("rho")),
                        Long.parseLong(row.getField("baskets_both")),
                        row.getField("relation"),
                        companions.getOrDefault(cell(row, "related_id"), List.of())));
    }

    /** The ids on a product's lists, in order, by the lists' kinds. */
    public Map<String, List<String>> recommendationsFor(String product) {
        return offersFor(product, false).stream()
                .collect(Collectors.groupingBy(Offered::kind, Collectors.mapping(Offered::id, Collectors.toList())));
    }

    /** Gives each row's cells by their columns. One that the file lacks, as an earlier release's may, is empty. */
    public static void forEachRow(Place table, Consumer<UnaryOperator<String>> rows) throws IOException {
        try (CsvReader<NamedCsvRecord> csv =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(table.read())) {
            for (NamedCsvRecord row : csv) {
                rows.accept(column -> CellText.original(row.findField(column).orElse("")));
            }
        } catch (CsvParseException | IllegalArgumentException e) {
            throw damaged(table, e);
        }
    }

    private static BadInputException damaged(Object file, Exception cause) {
        return new BadInputException(
                file + ": the file is not as basketrho wrote it. Write it again with `basketrho analyze --overwrite`.",
                cause);
    }

    private static String cell(NamedCsvRecord row, String column) {
        return CellText.original(row.getField(column));
    }

    private <T> List<T> read(ResultFile table, Predicate<NamedCsvRecord> wanted, Function<NamedCsvRecord, T> parse) {
        Path file = folder.resolve(table.fileName());
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(folder + ": there is no " + table.fileName()
                    + " here. Give the --out of `basketrho run` or of `basketrho analyze` with the step related.");
        }
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
            return rows.stream().filter(wanted).map(parse).toList();
        } catch (IOException | CsvParseException | NoSuchElementException | NumberFormatException e) {
            throw damaged(file, e);
        }
    }
}
