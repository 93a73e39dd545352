package dev.basketrho.decide.delist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.decide.range.Total;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class DelistingTest {
    private static final Offset<Double> EXACT = within(1e-9);

    private final TestRange twins = new TestRange()
            .add("twin1", 100, 2)
            .add("twin2", 50, 2)
            .add("other", 400, 3)
            .goes("twin1", 1, Map.of("twin2", 0.8, "other", 0.2))
            .goes("twin2", 1, Map.of("twin1", 0.8, "other", 0.2));

    private static Map<String, Double> gainsOf(Delisting delisting) {
        return delisting.gains().stream()
                .collect(Collectors.toMap(gain -> gain.product().id(), Delisting.Gain::units));
    }

    @Test
    void aSureSubstituteKeepsTheAssumedShare() {
        Map<String, Double> gains = gainsOf(twins.cut(0.3, "twin1"));

        assertThat(gains.get("twin2")).isCloseTo(24, EXACT);
        assertThat(gains.get("other")).isCloseTo(6, EXACT);
        assertThat(twins.cut(0, "twin1").gains()).isEmpty();
    }

    /** A fifth of the destinations remains, so the odds of staying are 1 to 5, and a sixth of the 150 units stays. */
    @Test
    void twinsTakeNothingFromEachOther() {
        Map<String, Double> gains = gainsOf(twins.cut(0.5, "twin1", "twin2"));

        assertThat(gains).containsOnlyKeys("other");
        assertThat(gains.get("other")).isCloseTo(25, EXACT);
        assertThat(twins.cut(1, "twin1", "twin2", "other").gains()).isEmpty();
    }

    /** In a logit market, each product sells its attraction over the sum of all that are on offer, with 1 for buying nothing. */
    @Test
    void severalCutsGiveTheSalesOfALogitMarket() {
        Map<String, Double> attraction = Map.of("a", 0.1, "b", 0.2, "c", 0.3, "d", 0.35);
        TestRange shop = new TestRange();
        attraction.forEach((id, own) -> {
            Map<String, Double> shares = new HashMap<>(attraction);
            shares.remove(id);
            shares.replaceAll((other, weight) -> weight / (0.95 - own));
            shop.add(id, 1000 * own / 1.95, 1).goes(id, 0.95 - own, shares);
        });

        Map<String, Double> gains = gainsOf(shop.cut(0.5, "a", "c"));

        assertThat(gains.get("b")).isCloseTo(1000 * 0.2 / 1.55 - 1000 * 0.2 / 1.95, EXACT);
        assertThat(gains.get("d")).isCloseTo(1000 * 0.35 / 1.55 - 1000 * 0.35 / 1.95, EXACT);
    }

    @Test
    void theTotalsCoverOnlyTheProductsThatHaveTheFigure() {
        twins.describe("twin1", new ProductDescription("", "", "", Map.of("cost", "1.5")))
                .describe("other", new ProductDescription("", "", "", Map.of("cost", "1")))
                .describe("twin2", new ProductDescription("", "", "", Map.of("cost", "unknown")));
        List<RangeProduct> all = Shelves.named("*", twins.build()).products();
        Delisting delisting = twins.cut(0.5, "twin1");

        assertThat(delisting.total(all, RangeProduct::price)).isEqualTo(new Total(1500, 90 * 2 + 410 * 3, 3, 0));
        assertThat(delisting.total(all, RangeProduct::margin)).isEqualTo(new Total(850, 820, 2, 1));
    }

    @Test
    void aProductThatIsNoLongerOfferedGainsNothing() {
        Map<String, Double> gains =
                gainsOf(twins.is("twin2", Availability.DISCONTINUED).cut(0.5, "twin1"));

        assertThat(gains).containsOnlyKeys("other");
        assertThat(gains.get("other")).isCloseTo(100.0 / 6, EXACT);
    }

    @Test
    void aNewlyReplacedIdGivesItsSalesToItsSuccessor() {
        Delisting delisting =
                twins.is("twin2", Availability.replacedBy("twin1")).cut(0.5, "twin1");

        assertThat(delisting.cuts().get(0).product().units()).isEqualTo(150);
        assertThat(gainsOf(delisting).get("other")).isCloseTo(75, EXACT);
    }

    @Test
    void aCustomerIsAtRiskOnlyIfAllThatTheyBoughtIsGoneAndSomeOfItIsCut() {
        twins.add("gone", 5, 1).is("gone", Availability.DISCONTINUED);
        twins.repertoires.addAll(List.of(
                new Repertoire(List.of(), 1, 0),
                new Repertoire(List.of("twin1"), 2, 1),
                new Repertoire(List.of("twin1", "twin2"), 4, 2),
                new Repertoire(List.of("other", "twin1"), 8, 4),
                new Repertoire(List.of("gone", "twin2"), 16, 8),
                new Repertoire(List.of("gone"), 32, 16)));

        assertThat(CustomersAtRisk.of(twins.cut(0.5, "twin1"), twins.build()))
                .containsExactly(new CustomersAtRisk(TestRange.SHELF, 2, 1, 63, false));
        assertThat(CustomersAtRisk.of(twins.cut(0.5, "twin1", "twin2"), twins.build()))
                .containsExactly(new CustomersAtRisk(TestRange.SHELF, 22, 11, 63, false));
    }
}
