package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.basketrho.core.NaiveRho;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads an output folder as a consumer would. */
record Outputs(Path folder) {
    private static final ObjectMapper JSON = new ObjectMapper();

    List<Path> parts(String sink) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(sink))) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .toList();
        }
    }

    /** Sorted, which puts them in the order of their windows. */
    List<String> lines(String sink) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path part : parts(sink)) {
            lines.addAll(Files.readAllLines(part));
        }
        Collections.sort(lines);
        return lines;
    }

    List<JsonNode> records(String sink) throws IOException {
        List<JsonNode> records = new ArrayList<>();
        for (String line : lines(sink)) {
            records.add(JSON.readTree(line));
        }
        return records;
    }

    List<NamedCsvRecord> table(String name) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
            return rows.stream().toList();
        }
    }

    JsonNode summary() throws IOException {
        return JSON.readTree(folder.resolve("summary.json").toFile());
    }

    /** Holds an analysis against the shop's own baskets. */
    void assertCountsAndRho(TestShop shop, int minBaskets) throws IOException {

        NaiveRho naive = shop.before(Instant.MAX);
        Map<String, Map<String, Double>> rho = naive.rho(minBaskets, 0);
        assertThat(summary().get("baskets").asInt()).isEqualTo(shop.baskets.size());
        assertThat(table("products.csv")).hasSize(rho.size()).allSatisfy(row -> {
            assertThat(Long.parseLong(row.getField("baskets"))).isEqualTo(naive.baskets(row.getField("product_id")));
            assertThat(Double.parseDouble(row.getField("units"))).isEqualTo(naive.units(row.getField("product_id")));
        });
        assertThat(table("related.csv")).isNotEmpty().allSatisfy(row -> {
            String product = row.getField("product_id");
            String other = row.getField("related_id");
            assertThat(Long.parseLong(row.getField("baskets_both"))).isEqualTo(naive.both(product, other));
            assertThat(Double.parseDouble(row.getField("rho")))
                    .isCloseTo(rho.get(product).get(other), within(1e-12));
        });
    }

    /** One input's account in summary.json, without its zeros. */
    Map<String, Long> books(String input) throws IOException {
        Map<String, Long> figures = new HashMap<>();
        summary()
                .path("books")
                .valueStream()
                .filter(account -> account.get("input").asText().equals(input))
                .flatMap(JsonNode::propertyStream)
                .filter(figure ->
                        figure.getValue().isNumber() && figure.getValue().asLong() != 0)
                .forEach(
                        figure -> figures.put(figure.getKey(), figure.getValue().asLong()));
        return figures;
    }

    /** Holds every table of the analysis, and the figures on rho, equal to those in another folder. */
    void assertSameTablesAs(Path other) throws IOException {
        try (Stream<Path> files = Files.list(other)) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv")))
                    .hasSizeGreaterThan(8)
                    .allSatisfy(file ->
                            assertThat(folder.resolve(file.getFileName())).hasSameTextualContentAs(file));
        }
        assertThat(summary().get("rho_distribution"))
                .isEqualTo(new Outputs(other).summary().get("rho_distribution"));
    }
}
