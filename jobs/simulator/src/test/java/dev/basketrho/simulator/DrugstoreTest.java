package dev.basketrho.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class DrugstoreTest {
    private static final Scenario SCENARIO = new Scenario(7, 84, 1000, 2);

    @TempDir
    static Path folder;

    private static JsonNode truth;
    private static List<NamedCsvRecord> sales;
    private static List<NamedCsvRecord> catalog;

    @BeforeAll
    static void simulate() throws IOException {
        Drugstore.simulate(SCENARIO, folder);
        truth = new ObjectMapper().readTree(folder.resolve(Drugstore.TRUTH).toFile());
        sales = table(Drugstore.RECEIPTS).stream()
                .filter(row -> !row.getField("quantity").startsWith("-"))
                .toList();
        catalog = table(Drugstore.CATALOG);
    }

    private static List<NamedCsvRecord> table(String name) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
            return rows.stream().toList();
        }
    }

    @Test
    void theSeedDecidesEveryByte(@TempDir Path again) throws IOException {
        Drugstore.simulate(SCENARIO, again);

        Drugstore.FILES.forEach(name -> assertThat(again.resolve(name)).hasSameBinaryContentAs(folder.resolve(name)));
    }

    /** The checksums are those of the whole files that the simulator wrote before it had customers. */
    @ParameterizedTest
    @CsvSource({
        "receipts.csv, 6bc9aa55423155c8522705a7d25715c4c2be10528fbab4083f93fc817bfbf1d1",
        "catalog.csv, 71d638504ec5538d243b289e08b2766e34e4c270d3c94225328b26dd25b56e14"
    })
    void theFirstFiveColumnsAreWhatEarlierReleasesWrote(String file, String checksum) throws Exception {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (String line : Files.readAllLines(folder.resolve(file))) {
            digest.update((String.join(",", Arrays.copyOf(line.split(",", -1), 5)) + "\n")
                    .getBytes(StandardCharsets.UTF_8));
        }
        assertThat(HexFormat.of().formatHex(digest.digest())).isEqualTo(checksum);
    }

    @Test
    void householdsHoldOnToWhatTheTruthSaysComesFirstAndToNothingElse() {
        Map<String, NamedCsvRecord> products =
                catalog.stream().collect(Collectors.toMap(row -> row.getField("product_id"), row -> row));
        Map<String, NamedCsvRecord> latest = new HashMap<>();
        Map<String, List<List<NamedCsvRecord>>> repeats = new HashMap<>();
        sales.stream().filter(row -> !row.getField("customer_id").isEmpty()).forEach(row -> {
            NamedCsvRecord product = products.get(row.getField("product_id"));
            String shelf = product.getField("subcategory");
            NamedCsvRecord before = latest.put(row.getField("customer_id") + " " + shelf, product);
            if (before != null) {
                repeats.computeIfAbsent(shelf, first -> new ArrayList<>()).add(List.of(before, product));
            }
        });

        assertThat(truth.get("shelves")).hasSize(66).allSatisfy(shelf -> {
            List<List<NamedCsvRecord>> pairs =
                    repeats.get(shelf.get("subcategory").asText());
            String first = shelf.get("chosen_first").asText();
            // A shelf has three brands in two variants, so chance keeps about a third and a half.
            double brandOverChance = shareKeeping(pairs, List.of("brand")) - 1.0 / 3;
            double variantOverChance = shareKeeping(pairs, List.of("variant", "scent", "flavour", "shade")) - 0.5;
            assertThat(pairs.get(0).get(0).getField(first)).isNotEmpty();
            assertThat(first.equals("brand") ? brandOverChance : variantOverChance)
                    .isGreaterThan(0.2);
            assertThat(first.equals("brand") ? variantOverChance : brandOverChance)
                    .isLessThan(0.2);
        });
        assertThat(truth.get("shelves").findValuesAsText("chosen_first"))
                .contains("brand", "variant", "scent", "flavour", "shade");
    }

    private static double shareKeeping(List<List<NamedCsvRecord>> pairs, List<String> columns) {
        return pairs.stream()
                .collect(Collectors.averagingInt(pair -> columns.stream()
                                .allMatch(column -> pair.get(0)
                                        .getField(column)
                                        .equals(pair.get(1).getField(column)))
                        ? 1
                        : 0));
    }

    @Test
    void someBasketsAreOfGuestsAndHouseholdsMostlyVisitOneStore() {
        Map<String, Set<List<String>>> visits = sales.stream()
                .collect(Collectors.groupingBy(
                        row -> row.getField("basket_id"),
                        Collectors.mapping(
                                row -> List.of(row.getField("customer_id"), row.getField("store_id")),
                                Collectors.toSet())));
        Map<String, List<String>> storesByCustomer = visits.values().stream()
                .flatMap(Set::stream)
                .collect(Collectors.groupingBy(
                        visit -> visit.get(0), Collectors.mapping(visit -> visit.get(1), Collectors.toList())));
        List<String> ofGuests = storesByCustomer.remove("");
        int atHome = storesByCustomer.values().stream()
                .mapToInt(stores -> stores.stream()
                        .mapToInt(store -> Collections.frequency(stores, store))
                        .max()
                        .orElseThrow())
                .sum();

        assertThat(visits.values()).allMatch(ofBasket -> ofBasket.size() == 1);
        assertThat((double) ofGuests.size() / visits.size()).isBetween(0.28, 0.32);
        assertThat(Set.copyOf(ofGuests)).hasSize(3);
        assertThat((double) atHome / (visits.size() - ofGuests.size())).isBetween(0.85, 0.95);
        assertThat(storesByCustomer.values()).allMatch(stores -> stores.size() < SCENARIO.days());
    }

    @Test
    void theCatalogHasTheListPriceAndALowerCost() {
        Map<String, Double> highest = sales.stream()
                .collect(Collectors.toMap(
                        row -> row.getField("product_id"), row -> Double.valueOf(row.getField("price")), Math::max));

        assertThat(catalog).hasSize(396).allSatisfy(row -> {
            double price = highest.get(row.getField("product_id"));
            assertThat(Double.parseDouble(row.getField("price"))).isEqualTo(price);
            assertThat(Double.parseDouble(row.getField("cost"))).isBetween(0.24 * price, 0.71 * price);
        });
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
