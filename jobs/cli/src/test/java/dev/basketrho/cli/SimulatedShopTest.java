package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.SalesPanel;
import dev.basketrho.decide.promote.BreakEven;
import dev.basketrho.decide.promote.ModelledRange;
import dev.basketrho.decide.promote.Promotions;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole product against the simulator's truth. */
class SimulatedShopTest {
    @TempDir
    static Path folder;

    private static Outputs out;
    private static JsonNode truth;
    private static List<NamedCsvRecord> catalog;

    @BeforeAll
    static void run() throws IOException {
        Cli.succeed(
                "simulate",
                "--out",
                folder.resolve("data"),
                "--days=364",
                "--baskets-per-day=2000",
                "--changes=0",
                "--seed=3");
        // The simulated prices move all of a shelf's products alike.
        // With customers, the model would expect them to move most the products between which those switch.
        Cli.succeed(
                "run",
                folder.resolve("data/receipts.csv"),
                "--catalog",
                folder.resolve("data/catalog.csv"),
                "--no-customers",
                "--out",
                folder.resolve("out"));
        out = new Outputs(folder.resolve("out"));
        catalog = new Outputs(folder.resolve("data")).table("catalog.csv");
        truth = new ObjectMapper().readTree(folder.resolve("data/truth.json").toFile());
    }

    @Test
    void elasticitiesAreRecoveredApartFromTheLassosShrinkage() throws IOException {
        Map<String, Double> found = out.table("elasticities.csv").stream()
                .collect(Collectors.toMap(
                        row -> row.getField(0) + " " + row.getField(1),
                        row -> Double.valueOf(row.getField("elasticity"))));
        ToDoubleFunction<JsonNode> estimate = known -> found.getOrDefault(
                known.get("product_id").asText() + " " + known.get("price_of").asText(), 0.0);
        Map<Boolean, List<JsonNode>> byIsOwn = truth.get("elasticities")
                .valueStream()
                .collect(Collectors.partitioningBy(
                        known -> known.get("product_id").equals(known.get("price_of"))));

        assertThat(byIsOwn.get(true).stream()
                        .mapToDouble(known -> Math.abs(estimate.applyAsDouble(known)
                                - known.get("elasticity").asDouble()))
                        .average()
                        .orElseThrow())
                .isLessThan(0.3);
        assertThat(byIsOwn.get(false).stream()
                        .mapToDouble(known -> Math.signum(estimate.applyAsDouble(known)
                                * known.get("elasticity").asDouble()))
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.5);
        assertThat(out.summary().at("/elasticities/not_converged")).isEmpty();
    }

    /** The model fixes an effect's sign by its kind. So the test is whether the planted effects stand out from the others. */
    @Test
    void theDemandModelFindsThePlantedEffectsAndFewOthers() throws IOException {
        Map<String, Double> planted = truth.get("elasticities")
                .valueStream()
                .collect(Collectors.toMap(
                        known -> known.get("product_id").asText() + " "
                                + known.get("price_of").asText(),
                        known -> known.get("elasticity").asDouble()));
        Map<Boolean, List<NamedCsvRecord>> byIsOwn = out.table("price_effects.csv").stream()
                .collect(Collectors.partitioningBy(row -> row.getField(0).equals(row.getField(1))));
        Map<Double, List<Effect>> byTruth = byIsOwn.get(false).stream()
                .collect(Collectors.groupingBy(
                        row -> planted.getOrDefault(row.getField(0) + " " + row.getField(1), 0.0),
                        Collectors.mapping(SimulatedShopTest::effectIn, Collectors.toList())));
        int products = truth.get("products").size();
        List<Effect> rivals = byTruth.get(0.25);
        List<Effect> partners = byTruth.get(-0.4);
        List<Effect> unrelated = byTruth.get(0.0);

        assertThat(byIsOwn.get(true))
                .hasSize(products)
                .allMatch(row -> effectIn(row).elasticity() <= 0);
        // Each product has five rivals on its shelf, and one partner.
        assertThat(rivals).filteredOn(effect -> effect.low() > 0).hasSizeGreaterThan(5 * products * 9 / 10);
        assertThat(meanOf(rivals)).isBetween(0.2, 0.3);
        assertThat(partners).filteredOn(effect -> effect.elasticity() < 0).hasSizeGreaterThan(products * 9 / 10);
        assertThat(meanOf(partners)).isLessThan(meanOf(unrelated));
        // The model spreads a partner's effect over all the complements, so only their sum is near the truth.
        assertThat((meanOf(partners) * partners.size() + meanOf(unrelated) * unrelated.size()) / products)
                .isBetween(-0.55, -0.25);
        assertThat(unrelated).filteredOn(Effect::excludesZero).hasSizeLessThan(products / 20);
    }

    /** A small discount can pay only if the product's margin, as a share of its price, times its elasticity is above 1. */
    @Test
    void someDiscountsPayButOnlyOnProductsWithAHighMarginAndElasticity() throws IOException {
        Result result = new ResultReader(Place.of(out.folder())).readDemand();
        Promotions promotions =
                new Promotions(new ModelledRange(result, result.demand().orElseThrow()), SalesPanel.NO_STORE, null);
        Map<String, Double> elasticities = truth.get("elasticities")
                .valueStream()
                .filter(known -> known.get("product_id").equals(known.get("price_of")))
                .collect(Collectors.toMap(
                        known -> known.get("product_id").asText(),
                        known -> -known.get("elasticity").asDouble()));

        assertThat(catalog)
                .filteredOn(row -> BreakEven.of(
                                promotions.of(row.getField("product_id"), 0, "").orElseThrow(), promotions)
                        .filter(BreakEven::anyPays)
                        .isPresent())
                .map(row -> elasticities.get(row.getField("product_id"))
                        * (1 - Double.parseDouble(row.getField("cost")) / Double.parseDouble(row.getField("price"))))
                .hasSizeGreaterThan(5)
                .allMatch(marginTimesElasticity -> marginTimesElasticity > 1);
    }

    private static Effect effectIn(NamedCsvRecord row) {
        return new Effect(
                Double.parseDouble(row.getField("elasticity")),
                Double.parseDouble(row.getField("low")),
                Double.parseDouble(row.getField("high")));
    }

    private static double meanOf(List<Effect> effects) {
        return effects.stream().mapToDouble(Effect::elasticity).average().orElseThrow();
    }

    @Test
    void eachGroupUsesTheMedianOfItsLambdas() throws IOException {
        assertThat(out.table("demand.csv").stream()
                        .collect(Collectors.groupingBy(row -> row.getField("group")))
                        .values())
                .hasSize(12)
                .allSatisfy(group -> {
                    double[] chosen = group.stream()
                            .mapToDouble(row -> Double.parseDouble(row.getField("lambda_cv")))
                            .sorted()
                            .toArray();
                    double median = (chosen[chosen.length / 2] + chosen[chosen.length / 2 - 1]) / 2;
                    assertThat(group).allMatch(row -> Double.parseDouble(row.getField("lambda")) == median);
                });
    }

    @Test
    void shelvesStayTogetherAndEveryOrderedPairIsAccountedFor() throws IOException {
        Map<String, String> clusters = out.table("clusters.csv").stream()
                .collect(Collectors.toMap(row -> row.getField(0), row -> row.getField(1)));
        assertThat(truth.get("products"))
                .allSatisfy(product -> assertThat(product.get("substitutes"))
                        .allMatch(other -> clusters.get(other.asText())
                                .equals(clusters.get(product.get("product_id").asText()))));
        long orderedPairs = out.table("demand.csv").stream()
                .collect(Collectors.groupingBy(row -> row.getField("group"), Collectors.counting()))
                .values()
                .stream()
                .mapToLong(size -> size * (size - 1))
                .sum();
        assertThat(out.summary()
                        .get("rho_against_elasticity")
                        .valueStream()
                        .mapToLong(side -> side.get("pairs").asLong())
                        .sum())
                .isEqualTo(orderedPairs);
    }

    @Test
    void aGroupHoldsWholeShelvesAndIsNamedAfterThem() throws IOException {
        Map<String, String> shelves = out.table("products.csv").stream()
                .collect(Collectors.toMap(row -> row.getField(0), row -> row.getField("subcategory")));
        Map<String, List<String>> groups = out.table("groups.csv").stream()
                .collect(Collectors.groupingBy(
                        row -> row.getField("group_name"),
                        Collectors.mapping(row -> shelves.get(row.getField(0)), Collectors.toList())));

        assertThat(groups).hasSize(20).allSatisfy((name, members) -> {
            assertThat(members).hasSize(6 * Set.copyOf(members).size());
            assertThat(members.stream().anyMatch(name::contains)).as(name).isTrue();
        });
    }

    @Test
    void aPromotionIsSaidToTakeOnlyFromPlantedSubstitutesAndNoProductIsMisplaced() throws IOException {
        String page = Files.readString(out.folder().resolve("report.html"));
        Matcher table = Pattern.compile("promotions.csv\" href=\"data:text/csv;base64,([^\"]*)")
                .matcher(page);
        Map<String, JsonNode> substitutes = truth.get("products")
                .valueStream()
                .collect(Collectors.toMap(
                        product -> product.get("product_id").asText(), product -> product.get("substitutes")));

        assertThat(table.find()).isTrue();
        assertThat(new String(Base64.getDecoder().decode(table.group(1)), UTF_8)
                        .lines()
                        .skip(1)
                        .map(row -> row.split(",", -1)))
                .hasSizeGreaterThan(20)
                .allSatisfy(
                        row -> assertThat(substitutes.get(row[0]).valueStream().map(JsonNode::asText))
                                .contains(row[4]));
        assertThat(page).doesNotContain("id=\"wrong-shelf\"", "id=\"no-substitute\"", "id=\"other-shelf-substitutes\"");
    }
}
