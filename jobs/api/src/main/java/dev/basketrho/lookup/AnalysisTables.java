package dev.basketrho.lookup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.batch.files.ResultFile;
import dev.basketrho.batch.files.ResultFolder;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The tables of a finished analysis, which have the last window's lists with names and sales. */
@Internal
public final class AnalysisTables {
    private static final List<ResultFile> NEEDED =
            List.of(ResultFile.SUMMARY, ResultFile.PRODUCTS, ResultFile.RELATED, ResultFile.RECOMMENDATIONS);

    /** An analysis by 0.1.0 lacks the last two. */
    static final List<String> NAMES = Stream.concat(
                    NEEDED.stream(), Stream.of(ResultFile.RARE_PRODUCTS, ResultFile.FALLBACKS))
            .map(ResultFile::fileName)
            .toList();

    private final Place folder;

    public AnalysisTables(Place folder) {
        this.folder = folder;
    }

    public boolean exist() throws IOException {
        for (ResultFile table : NEEDED) {
            if (!has(table)) {
                return false;
            }
        }
        return true;
    }

    private boolean has(ResultFile table) throws IOException {
        return folder.resolve(table.fileName()).exists();
    }

    public JsonNode summary() throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(ResultFile.SUMMARY.fileName()).readText());
    }

    /** Nothing if the table is not there. A cell comes without the apostrophe that guards it. */
    public void forEachRow(ResultFile table, Consumer<UnaryOperator<String>> rows) throws IOException {
        if (has(table)) {
            ResultFolder.forEachRow(folder.resolve(table.fileName()), rows);
        }
    }

    public Directory directory() throws IOException {
        Map<String, ProductDescription> labels = new HashMap<>();
        Map<String, Long> baskets = new HashMap<>();
        for (ResultFile table : List.of(ResultFile.RARE_PRODUCTS, ResultFile.PRODUCTS)) {
            forEachRow(table, cell -> {
                labels.put(
                        cell.apply("product_id"),
                        new ProductDescription(cell.apply("name"), cell.apply("category"), cell.apply("subcategory")));
                baskets.put(cell.apply("product_id"), Long.parseLong(cell.apply("baskets")));
            });
        }
        return new Directory(labels, baskets);
    }

    Snapshot snapshot() throws IOException {
        String time = summary().path("as_of").asText("");
        Instant asOf = time.isEmpty()
                ? Instant.ofEpochMilli(
                        folder.resolve(ResultFile.SUMMARY.fileName()).status().getModificationTime())
                : Instant.parse(time);
        Map<String, Lists> learned = offers(ResultFile.RECOMMENDATIONS);
        forEachRow(
                ResultFile.RELATED,
                cell -> listsOf(cell, learned)
                        .closest()
                        .add(new Lists.Near(
                                cell.apply("related_id"),
                                Double.parseDouble(cell.apply("rho")),
                                cell.apply("relation"))));
        return new Snapshot(learned, offers(ResultFile.FALLBACKS), directory(), asOf);
    }

    private Map<String, Lists> offers(ResultFile table) throws IOException {
        Map<String, Lists> all = new HashMap<>();
        forEachRow(
                table,
                cell -> listsOf(cell, all)
                        .get(FeedKind.valueOf(cell.apply("kind").toUpperCase(Locale.ROOT)))
                        .add(new Lists.Entry(
                                cell.apply("related_id"),
                                Double.parseDouble(cell.apply("score")),
                                cell.apply("basis").isEmpty() ? Lists.PLAIN_BASIS : cell.apply("basis"))));
        return all;
    }

    private static Lists listsOf(UnaryOperator<String> cell, Map<String, Lists> all) {
        return all.computeIfAbsent(
                cell.apply("product_id"),
                first -> new Lists(0, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    }
}
