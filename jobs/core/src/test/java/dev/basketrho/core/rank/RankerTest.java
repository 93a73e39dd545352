package dev.basketrho.core.rank;

import static dev.basketrho.core.rank.PlantedShop.missionOf;
import static dev.basketrho.core.rank.PlantedShop.shelfOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.grouping.ProductClustering;
import dev.basketrho.core.rho.Neighbour;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
@net.jqwik.api.Tag("long")
class RankerTest {
    private static List<String> ids(List<Recommendation> list) {
        return list.stream().map(Recommendation::id).toList();
    }

    private static void assertPlanted(ProductRecommendations own) {
        assertThat(ids(own.substitutes()))
                .as(own.product())
                .hasSize(4)
                .allMatch(other -> shelfOf(other).equals(shelfOf(own.product())));
        assertThat(ids(own.similar()).subList(0, 4)).containsExactlyInAnyOrderElementsOf(ids(own.substitutes()));
        assertThat(ids(own.complements()))
                .hasSize(10)
                .allMatch(other -> missionOf(other).equals(missionOf(own.product()))
                        && !shelfOf(other).equals(shelfOf(own.product())));
    }

    @Test
    void productsThatAvoidEachOtherAreSubstitutesWithNoCatalog() {
        assertThat(new PlantedShop(1, 20_000, 0).rank(1).values()).hasSize(180).allSatisfy(own -> {
            assertPlanted(own);
            assertThat(own.substitutes())
                    .allMatch(offer -> offer.isConfident() && offer.basis().equals(Basis.BEHAVIOUR));
        });
    }

    @Test
    void flavoursAreSubstitutesThoughBoughtTogether() {
        assertThat(new PlantedShop(2, 20_000, 0.5).withNames().rank(1).values()).allSatisfy(own -> {
            assertThat(ids(own.substitutes()))
                    .filteredOn(other -> shelfOf(other).equals(shelfOf(own.product())))
                    .hasSize(4);
            assertThat(shelfOf(own.substitutes().get(0).id())).isEqualTo(shelfOf(own.product()));
            assertThat(own.substitutes().get(0).basis()).isEqualTo(Basis.BEHAVIOUR.with(Basis.NAME));
            assertThat(ids(own.complements())).isNotEmpty().doesNotContainAnyElementsOf(ids(own.substitutes()));
        });
    }

    @Test
    void withoutNamesSuchAShopGetsShortListsAndNoneIsSure() {
        PlantedShop shop = new PlantedShop(2, 20_000, 0.5);

        assertThat(shop.rank(1).values()).allSatisfy(own -> {
            assertThat(own.substitutes())
                    .hasSizeBetween(1, 3)
                    .allMatch(guess ->
                            !guess.isConfident() && missionOf(guess.id()).equals(missionOf(own.product())));
            Recommendation first = own.substitutes().get(0);
            assertThat(shop.baskets)
                    .filteredOn(basket -> basket.contains(own.product()) && basket.contains(first.id()))
                    .hasSize(first.sharedBaskets());
            // The guesses take nothing from the list for the cart.
            assertThat(ids(own.complements())).hasSize(10);
        });
    }

    @Test
    void randomBasketsGiveNoSubstitutes() {
        PlantedShop shop = new PlantedShop(0, 0, 0);
        Random random = new Random(3);
        for (int n = 0; n < 10_000; n++) {
            shop.baskets.add(
                    random.ints(6, 0, 150).mapToObj(product -> "x" + product).toList());
        }

        assertThat(shop.rank(1).values())
                .hasSize(150)
                .filteredOn(own -> !own.substitutes().isEmpty())
                .hasSizeLessThan(5);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 70})
    void theListsAreTheSameToTheBitInAnyOrderAndAnyNumberOfTasks(int tasks) {
        PlantedShop shop = new PlantedShop(4, 3_000, 0.2).withNames();
        shop.catalog.put("new", new ProductDescription(PlantedShop.nameOf("m1s1p1"), "", ""));
        SortedMap<String, ProductRecommendations> alone = shop.rank(1);
        Collections.shuffle(shop.baskets, new Random(tasks));

        assertThat(shop.rank(tasks)).hasSize(181).isEqualTo(alone);
    }

    @Test
    void aProductOnlyInTheCatalogGetsListsFromItsNameAndIsOnNoOtherList() {
        PlantedShop shop = new PlantedShop(5, 10_000, 0).withNames();
        shop.catalog.put("new1", new ProductDescription(PlantedShop.nameOf("m3s1p2"), "", ""));
        shop.catalog.put("new2", new ProductDescription("unheard of", "", ""));
        SortedMap<String, ProductRecommendations> lists = shop.rank(1);

        ProductRecommendations own = lists.get("new1");
        assertThat(own.isFallback()).isTrue();
        assertThat(own.substitutes().get(0).id()).isEqualTo("m3s1p2");
        assertThat(own.similar()).hasSize(10).allMatch(offer -> offer.basis().equals(Basis.NAME));
        assertThat(missionOf(own.complements().get(0).id())).isEqualTo("m3");
        assertThat(lists.get("new2").isEmpty()).isTrue();
        assertThat(lists.values().stream().flatMap(each -> ids(each.similar()).stream()))
                .contains("m3s1p2")
                .doesNotContain("new1");
    }

    @Test
    void aSubstituteFromAnotherShelfIsFoundByBehaviour() {
        PlantedShop shop = new PlantedShop(6, 20_000, 0);
        shop.baskets.forEach(basket ->
                basket.forEach(id -> shop.catalog.put(id, new ProductDescription("", missionOf(id), shelfOf(id)))));
        shop.catalog.put("m0s0p0", new ProductDescription("", "m5", "m5s0"));

        assertThat(ids(shop.rank(1).get("m0s0p0").substitutes()))
                .containsExactlyInAnyOrder("m0s0p1", "m0s0p2", "m0s0p3", "m0s0p4");
    }

    @Test
    void aNewcomersListsDoNotDependOnWhoEntersWithIt() {
        CooccurrenceRows rows = new CooccurrenceRows();
        Assortment assortment = new PlantedShop(7, 5_000, 0).withNames().count(batch -> rows.add(batch, id -> true));
        List<ProductRecommendations> alone = new ArrayList<>();
        List<ProductRecommendations> together = new ArrayList<>();
        new ProvisionalRanker(10).rank(assortment, rows, Set.of("m2s0p0"), alone::add);
        new ProvisionalRanker(10).rank(assortment, rows, Set.of("m2s0p0", "m2s0p1", "m2s1p0"), together::add);

        assertThat(together).hasSize(3).containsAll(alone);
        assertThat(alone.get(0).complements())
                .isNotEmpty()
                .allMatch(offer -> missionOf(offer.id()).equals("m2"));
    }

    @Test
    void aProvisionalRankerNoticesChangedLabels() {
        CooccurrenceRows rows = new CooccurrenceRows();
        PlantedShop shop = new PlantedShop(7, 2_000, 0).withNames();
        shop.count(batch -> rows.add(batch, id -> true));
        shop.catalog.put("new", new ProductDescription("quince jelly", "", ""));
        ProvisionalRanker ranker = new ProvisionalRanker(10);
        List<List<String>> similar = new ArrayList<>();

        for (String name : List.of("apple jam", "quince jelly", "quince jelly")) {
            shop.catalog.put("m0s0p0", new ProductDescription(name, "", ""));
            ranker.rank(shop.count(batch -> {}), rows, Set.of("new"), own -> similar.add(ids(own.similar())));
        }

        assertThat(similar).containsExactly(List.of(), List.of("m0s0p0"), List.of("m0s0p0"));
    }

    @Test
    void aRelationNeverContradictsTheLists() {
        Function<String, Recommendation> likely = id -> new Recommendation(id, 1, Basis.BEHAVIOUR, 0, false);
        ProductRecommendations own = new ProductRecommendations(
                "p",
                false,
                List.of(),
                List.of(new Recommendation("sure", 2, Basis.NAME, 9, true), likely.apply("likely")),
                List.of(likely.apply("with")),
                List.of());
        BiFunction<String, PairRelation, PairRelation> judged = (id, byCount) ->
                new Neighbour(id, 0.9, 9, byCount).withRelationFrom(own).relation();

        assertThat(judged.apply("sure", PairRelation.COMPLEMENT)).isEqualTo(PairRelation.SUBSTITUTE);
        assertThat(judged.apply("likely", PairRelation.COMPLEMENT)).isEqualTo(PairRelation.UNCLEAR);
        assertThat(judged.apply("with", PairRelation.COMPLEMENT)).isEqualTo(PairRelation.COMPLEMENT);
        assertThat(judged.apply("with", PairRelation.SUBSTITUTE)).isEqualTo(PairRelation.UNCLEAR);
        assertThat(judged.apply("unlisted", PairRelation.SUBSTITUTE)).isEqualTo(PairRelation.UNCLEAR);
    }

    @Test
    void groupsAreTheMissionsAndLieTogetherOnTheMap() {
        List<ProductRecommendations> lists =
                List.copyOf(new PlantedShop(8, 10_000, 0).rank(1).values());
        ProductClustering grouping = ProductClustering.of(lists, id -> "", PlantedShop.MISSIONS, true);

        for (int one = 0; one < lists.size(); one++) {
            float[] here = grouping.positions()[one];
            int self = one;
            int closest = IntStream.range(0, lists.size())
                    .filter(other -> other != self)
                    .boxed()
                    .min(Comparator.comparingDouble(other -> Math.hypot(
                            here[0] - grouping.positions()[other][0], here[1] - grouping.positions()[other][1])))
                    .orElseThrow();
            assertThat(grouping.groups()[closest]).isEqualTo(grouping.groups()[one]);
            for (int other = 0; other < one; other++) {
                assertThat(grouping.groups()[one] == grouping.groups()[other])
                        .isEqualTo(missionOf(lists.get(one).product())
                                .equals(missionOf(lists.get(other).product())));
            }
        }
    }

    @Property(tries = 150, seed = "10")
    void anyTinyShopGetsWellFormedLists(@ForAll long seed) {
        Random random = new Random(seed);
        PlantedShop shop = new PlantedShop(0, 0, 0);
        int products = 1 + random.nextInt(12);
        int largest = 1 + random.nextInt(2 * products);
        for (int n = random.nextInt(150); n > 0; n--) {
            shop.baskets.add(random.ints(1 + random.nextInt(largest), 0, products)
                    .mapToObj(
                            product -> List.of("red", "big").get(product % 2) + " " + (char) ('a' + product / 2) + "un")
                    .toList());
        }
        List<ProductRecommendations> lists =
                List.copyOf(shop.rank(1 + random.nextInt(3)).values());

        for (ProductRecommendations own : lists) {
            for (FeedKind kind : FeedKind.ALL) {
                assertThat(own.get(kind))
                        .isSortedAccordingTo(Recommendation.BEST_FIRST)
                        .allMatch(offer -> offer.score() > 0 && Double.isFinite(offer.score()));
                assertThat(ids(own.get(kind))).doesNotHaveDuplicates().doesNotContain(own.product());
            }
            assertThat(own.substitutes())
                    .noneMatch(offer ->
                            offer.isConfident() && ids(own.complements()).contains(offer.id()));
        }
        if (!lists.isEmpty()) {
            int asked = 1 + random.nextInt(15);
            assertThat(Arrays.stream(ProductClustering.of(lists, id -> "", asked, true)
                                    .groups())
                            .distinct())
                    .hasSize(Math.min(asked, lists.size()));
        }
    }
}
