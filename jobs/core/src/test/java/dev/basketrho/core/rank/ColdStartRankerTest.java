package dev.basketrho.core.rank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ColdStartRankerTest {
    private static final Map<String, ProductDescription> UNSOLD = Map.of(
            "new1", new ProductDescription(PlantedShop.nameOf("m3s1p2"), "", ""),
            "new2", new ProductDescription(PlantedShop.nameOf("m4s0p1"), "m4", "m4s0"),
            "new3", new ProductDescription("", "m5", "m5s2"),
            "new4", new ProductDescription("lemon", "m6", ""));

    private static SortedMap<String, ProductRecommendations> ranked;
    private static ColdStartRanker coldStart;

    private static RankableProduct product(String id, ProductDescription description) {
        return new RankableProduct(id, description, 0, 1, true);
    }

    @BeforeAll
    static void rankAShop() {
        PlantedShop shop = new PlantedShop(9, 4_000, 0.5);
        shop.baskets.forEach(basket -> basket.forEach(id -> shop.catalog.put(
                id,
                new ProductDescription(PlantedShop.nameOf(id), PlantedShop.missionOf(id), PlantedShop.shelfOf(id)))));
        shop.catalog.putAll(UNSOLD);
        ranked = shop.rank(1);
        List<ColdStartRanker.KnownProduct> known = new ArrayList<>();
        for (RankableProduct product : shop.count(pairs -> {}).eligible()) {
            known.add(new ColdStartRanker.KnownProduct(
                    product, ranked.get(product.id()).complements()));
        }
        Collections.shuffle(known, new Random(1));
        coldStart = new ColdStartRanker(known);
    }

    @Test
    void similarProductsAndSubstitutesAreTheRankersOwnFallbacks() {
        UNSOLD.forEach((id, description) -> {
            ProductRecommendations lists = coldStart.rank(product(id, description));
            assertThat(lists.isFallback()).isTrue();
            assertThat(lists.similar()).isNotEmpty().isEqualTo(ranked.get(id).similar());
            assertThat(lists.substitutes()).isEqualTo(ranked.get(id).substitutes());
        });
        assertThat(ranked.get("new1").substitutes()).isNotEmpty();
        assertThat(ranked.get("new2").substitutes()).hasSizeGreaterThan(1);
    }

    @Test
    void complementsComeFromTheOtherShelvesOfTheClosestMatchesMission() {
        assertThat(coldStart.rank(product("new2", UNSOLD.get("new2"))).complements())
                .hasSize(10)
                .allMatch(entry -> entry.id().matches("m4s[12]p."));
    }

    @Test
    void aKnownProductIsNotItsOwnMatch() {
        assertThat(coldStart.rank(product("m3s1p2", UNSOLD.get("new1"))).similar())
                .extracting(Recommendation::id)
                .contains("m3s1p1")
                .doesNotContain("m3s1p2");
    }

    @Test
    void aSharedAdjectiveAndShelfMakeNoSubstituteAmongTheAdmittedProducts() {
        List<ColdStartRanker.KnownProduct> known = new ArrayList<>();
        for (String name : List.of("Large Lemon", "Meyer Lemon", "Peaches Large", "Large Plum")) {
            known.add(new ColdStartRanker.KnownProduct(
                    product(name, new ProductDescription(name, "Fruit", "")), List.of()));
        }
        // Among many other products, the small shelf counts for much. Their names end in the kind of product.
        for (int n = 0; n < 400; n++) {
            String name = "" + (char) ('a' + n / 20) + (char) ('a' + n % 20) + (n % 10 == 0 ? " large soap" : " soap");
            known.add(new ColdStartRanker.KnownProduct(
                    product(name, new ProductDescription(name, "Soap", "")), List.of()));
        }
        ColdStartRanker ranker = new ColdStartRanker(known);
        RankableProduct lemon = known.get(0).product();

        assertThat(ranker.rankAmong(id -> true, lemon, FeedKind.SUBSTITUTE))
                .extracting(Recommendation::id)
                .containsExactly("Meyer Lemon");
        assertThat(ranker.rankAmong(id -> true, lemon, FeedKind.SIMILAR))
                .extracting(Recommendation::id)
                .contains("Peaches Large");
    }

    @Test
    void withNothingToMatchTheListsAreEmpty() {
        assertThat(coldStart.rank(product("AB-12", ProductDescription.NONE)).isEmpty())
                .isTrue();
        assertThat(new ColdStartRanker(List.of())
                        .rank(product("new2", UNSOLD.get("new2")))
                        .isEmpty())
                .isTrue();
    }

    @Test
    void aComplementThatIsNotAKnownProductIsLeftOut() {
        List<Recommendation> withTea = Stream.of("gone", "biscuits")
                .map(id -> new Recommendation(id, 1, Basis.BEHAVIOUR, 9, false))
                .toList();
        ColdStartRanker ranker = new ColdStartRanker(List.of(
                new ColdStartRanker.KnownProduct(product("green tea", ProductDescription.NONE), withTea),
                new ColdStartRanker.KnownProduct(product("biscuits", ProductDescription.NONE), List.of())));

        assertThat(ranker.rank(product("Green Teas", ProductDescription.NONE)).complements())
                .extracting(Recommendation::id)
                .containsExactly("biscuits");
    }
}
