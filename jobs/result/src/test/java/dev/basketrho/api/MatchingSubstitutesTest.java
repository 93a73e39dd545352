package dev.basketrho.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.ResultJson;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The substitutes of a lookup suit the product, by its price and by the columns that must match. */
class MatchingSubstitutesTest {
    private final Map<String, ResultProduct> products = new HashMap<>();
    private final Map<String, ResultLists> lists = new HashMap<>();

    private void add(String id, String name, String socket, String... substitutes) {
        products.put(
                id, ResultProduct.described(id, new ProductDescription(name, "Parts", name, Map.of("Socket", socket))));
        if (substitutes.length > 0) {
            List<Recommendation> entries = List.of(substitutes).stream()
                    .map(other -> new Recommendation(other, 2, Basis.NAME, 0, true))
                    .toList();
            lists.put(
                    id,
                    new ResultLists(
                            List.of(new Neighbour(substitutes[0], 0.9, 0, PairRelation.SUBSTITUTE)),
                            Map.of(),
                            new ProductRecommendations(
                                    id, false, entries, entries, List.of(), List.of(), Availability.OFFERED)));
        }
    }

    private Result result() throws IOException {
        add("a4", "fast memory", "DDR4", "b4", "a5");
        add("b4", "fast memory", "ddr4", "a4");
        add("c4", "fast memory", "DDR4", "a4");
        add("a5", "fast memory", "DDR5", "b5");
        add("b5", "fast memory", "DDR5", "a5");
        add("fan", "quiet fan", "none", "cable");
        add("cable", "long cable", "none", "fan");
        add("new", "fast memory", "DDR5");
        RunSummary summary =
                new RunSummary(ResultJson.MAPPER.readTree("{\"settings\": {\"must_match\": [\"socket\"]}}"));
        return new Result(products, lists, List.of(), null, Optional.of(summary), Optional.empty());
    }

    private static List<String> ids(Optional<Answer> answer) {
        return answer.orElseThrow().items().stream().map(Answer.Item::productId).toList();
    }

    @Test
    void aNewProductIsComparedWithThePricesThatWerePaid() throws IOException {
        Result unpriced = result();
        ProductDescription memory = products.get("new").description();
        products.put("new", ResultProduct.described("new", memory.withAttributes(Map.of("price", "100"))));
        Map<String, ProductSales> sales = new HashMap<>();
        Map.of("a4", 9.0, "b4", 9.0, "c4", 95.0, "a5", 900.0, "b5", 900.0).forEach((id, price) -> {
            products.put(id, new ResultProduct(id, memory, ResultProduct.Status.ANALYSED, 50, 0));
            sales.put(id, new ProductSales(50, price, null, 1, false, false, Buyers.NONE));
        });
        Result priced = unpriced.withRange(new ProductRange(sales, Map.of(), Map.of(), Map.of()));

        assertThat(ids(new Recommender(unpriced).substitutes("new", Filter.DEFAULT)))
                .hasSize(5);
        assertThat(ids(new Recommender(priced).substitutes("new", Filter.DEFAULT)))
                .containsExactly("c4");
    }

    @Test
    void theSettingOfTheResultHoldsUnlessItIsLifted() throws IOException {
        Recommender bound = new Recommender(result());
        Recommender free = new Recommender(result(), MustMatch.NONE);
        Filter toppedUp = Filter.DEFAULT.excluding(Set.of("b4")).category("Parts");

        assertThat(ids(bound.substitutes("a4", Filter.DEFAULT))).containsExactly("b4");
        assertThat(ids(bound.substitutes("a4", toppedUp))).containsExactly("c4");
        assertThat(ids(bound.substitutes("new", Filter.DEFAULT))).containsExactlyInAnyOrder("a5", "b5");
        assertThat(ids(bound.similar("a4", Filter.DEFAULT))).containsExactly("b4", "a5");

        assertThat(ids(free.substitutes("a4", Filter.DEFAULT))).containsExactly("b4", "a5");
        assertThat(ids(free.substitutes("a4", toppedUp))).contains("b5");
        assertThat(ids(free.substitutes("new", Filter.DEFAULT))).contains("a4");
    }
}
