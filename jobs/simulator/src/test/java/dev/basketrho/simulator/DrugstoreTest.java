package dev.basketrho.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class DrugstoreTest {
    private static final Scenario SCENARIO = new Scenario(7, 84, 1000, 2);

    @TempDir
    static Path folder;

    private static JsonNode truth;
    private static List<NamedCsvRecord> sales;

    @BeforeAll
    static void simulate() throws IOException {
        Drugstore.simulate(SCENARIO, folder);
        truth = new ObjectMapper().readTree(folder.resolve(Drugstore.TRUTH).toFile());
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().ofNamedCsvRecord(folder.resolve(Drugstore.RECEIPTS))) {
            sales = rows.stream()
                    .filter(row -> !row.getField("quantity").startsWith("-"))
                    .toList();
        }
    }

    @Test
    void theSeedDecidesEveryByte(@TempDir Path again) throws IOException {
        Drugstore.simulate(SCENARIO, again);

        Drugstore.FILES.forEach(name -> assertThat(again.resolve(name)).hasSameBinaryContentAs(folder.resolve(name)));
    }

    @Test
    void aChangedProductMovesToItsNewComplements() {
        assertThat(truth.get("changes")).hasSize(2).allSatisfy(change -> {
            String id = change.get("product_id").asText();
            JsonNode relations = truth.get("products")
                    .valueStream()
                    .filter(product -> product.get("product_id").asText().equals(id))
                    .findFirst()
                    .orElseThrow();
            Predicate<NamedCsvRecord> earlier = row ->
                    row.getField("timestamp").compareTo(change.get("date").asText()) < 0;

            assertThat(shareBoughtWith(id, relations.get("complements"), earlier))
                    .isGreaterThan(0.55);
            assertThat(shareBoughtWith(id, relations.get("complements"), earlier.negate()))
                    .isLessThan(0.25);
            assertThat(shareBoughtWith(id, relations.get("complements_after"), earlier.negate()))
                    .isGreaterThan(0.55);
            assertThat(shareBoughtWith(id, relations.get("substitutes_after"), earlier.negate()))
                    .isZero();
        });
    }

    private static double shareBoughtWith(String id, JsonNode others, Predicate<NamedCsvRecord> period) {
        List<String> ids = others.valueStream().map(JsonNode::asText).toList();
        return sales.stream()
                .filter(period)
                .collect(Collectors.groupingBy(
                        row -> row.getField("basket_id"),
                        Collectors.mapping(row -> row.getField("product_id"), Collectors.toSet())))
                .values()
                .stream()
                .filter(basket -> basket.contains(id))
                .collect(Collectors.averagingInt(basket -> Collections.disjoint(basket, ids) ? 0 : 1));
    }

    @Test
    void promotionsLiftSalesAsTheStatedElasticitiesSay() {
        Map<String, List<NamedCsvRecord>> byProduct =
                sales.stream().collect(Collectors.groupingBy(row -> row.getField("product_id")));
        double sold = 0;
        double expected = 0;
        for (JsonNode known : truth.get("elasticities")) {
            if (known.get("product_id").equals(known.get("price_of"))) {
                TreeMap<Double, List<NamedCsvRecord>> byPrice = byProduct
                        .get(known.get("product_id").asText())
                        .stream()
                        .collect(Collectors.groupingBy(
                                row -> Double.valueOf(row.getField("price")), TreeMap::new, Collectors.toList()));
                Map.Entry<Double, List<NamedCsvRecord>> list = byPrice.pollLastEntry();
                for (Map.Entry<Double, List<NamedCsvRecord>> offer : byPrice.entrySet()) {
                    sold += offer.getValue().size();
                    expected += days(offer.getValue())
                            * list.getValue().size()
                            / days(list.getValue())
                            * Math.pow(
                                    offer.getKey() / list.getKey(),
                                    known.get("elasticity").asDouble());
                }
            }
        }

        assertThat(sold / expected).isBetween(0.95, 1.05);
    }

    private static double days(List<NamedCsvRecord> lines) {
        return (double) lines.stream()
                .map(row -> row.getField("timestamp").substring(0, 10))
                .distinct()
                .count();
    }
}
