package dev.basketrho.core.rank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.rank.selection.ListBuilder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each test adds a few products to a planted shop, which differ only in what the test is about. */
class SubstitutesTest {
    private final PlantedShop shop = new PlantedShop(11, 3_000, 0.5).withNames();

    /** Adds a product whose baskets each hold two products of one mission. Its companions do not depend on its id. */
    private void sell(String id, String name, Map<String, String> attributes, int baskets, int mission) {
        shop.catalog.put(id, new ProductDescription(name, "Computing", "Parts", attributes));
        Random random = new Random(1);
        for (int n = 0; n < baskets; n++) {
            shop.baskets.add(
                    List.of(id, "m" + mission + "s0p" + random.nextInt(5), "m" + mission + "s1p" + random.nextInt(5)));
        }
    }

    private void sell(String id, String name, Map<String, String> attributes) {
        sell(id, name, attributes, 100, 0);
    }

    private List<String> substitutesOf(String id) {
        return shop.rank(1).get(id).substitutes().stream()
                .map(Recommendation::id)
                .toList();
    }

    private static List<String> ids(Transfers transfers) {
        return transfers.destinations().stream().map(Transfers.Destination::id).toList();
    }

    @Test
    void ofEquallyAlikeProductsTheBetterSellerComesFirst() {
        sell("x1", "Acme wireless mouse", Map.of());
        sell("x2", "Bolt wireless mouse", Map.of(), 60, 0);
        sell("x3", "Core wireless mouse", Map.of(), 300, 0);

        assertThat(substitutesOf("x1")).containsExactly("x3", "x2");
    }

    @Test
    void aLikePriceComesFirstAndAFarOneIsNotOffered() {
        sell("x1", "Acme wireless mouse", Map.of("price", "20"));
        sell("x2", "Bolt wireless mouse", Map.of("price", "45"));
        sell("x3", "Core wireless mouse", Map.of("price", "22"));
        sell("x4", "Dart wireless mouse", Map.of("price", "900"), 300, 0);

        assertThat(substitutesOf("x1")).containsExactly("x3", "x2");
    }

    @Test
    void onlyThePastBuyersOfAProductThatHasStoppedSellingGoToAnotherThatHasStopped() {
        Stream.of("x1", "x2", "x3", "x4", "x5").forEach(id -> sell(id, id + " wireless mouse", Map.of()));
        shop.availability.put("x1", Availability.STOPPED_SELLING);
        shop.availability.put("x2", Availability.STOPPED_SELLING);
        shop.availability.put("x3", Availability.OUT_OF_STOCK);

        var analysed = shop.analyse(1);

        assertThat(ids(analysed.get("x1").transfers())).contains("x2", "x4").doesNotContain("x3");
        assertThat(ids(analysed.get("x3").transfers())).contains("x4").doesNotContain("x1", "x2");
        assertThat(ids(analysed.get("x4").transfers())).contains("x5").doesNotContain("x1", "x2", "x3");

        assertThat(substitutesOf("x1")).containsExactlyInAnyOrder("x4", "x5");
        assertThat(analysed.get("x1").lists().similar()).map(Recommendation::id).doesNotContain("x2");
    }

    @Test
    void aLikeSizeComesFirst() {
        sell("x1", "Acme external drive 1 TB", Map.of());
        sell("x2", "Bolt external drive 256GB", Map.of());
        sell("x3", "Core external drive 960 GB", Map.of());

        assertThat(substitutesOf("x1")).containsExactly("x3", "x2");
    }

    @Test
    void theSameGenerationComesFirst() {
        for (int n = 0; n < 8; n++) {
            sell("x" + n, "Acme laptop memory " + (n < 4 ? "DDR3" : "DDR4"), Map.of());
        }

        assertThat(substitutesOf("x7").subList(0, 3)).containsExactlyInAnyOrder("x4", "x5", "x6");
    }

    @Test
    void anAttributeOrdersTheSubstitutesAndBindsThemOnlyIfItMustMatch() {
        sell("x1", "Acme wireless mouse", Map.of("hand", "left"));
        sell("x2", "Bolt wireless mouse", Map.of("hand", "right"));
        sell("x3", "Core wireless mouse", Map.of("hand", "left"));
        assertThat(substitutesOf("x1")).containsExactly("x3", "x2");

        shop.mustMatch = new MustMatch(List.of("hand"));
        ListBuilder.Analysed own = shop.analyse(1).get("x1");

        assertThat(own.lists().substitutes()).extracting(Recommendation::id).containsExactly("x3");
        assertThat(ids(own.transfers())).contains("x3").doesNotContain("x2");
        assertThat(own.lists().similar()).extracting(Recommendation::id).contains("x2");
    }

    @Test
    void anAccessoryIsAComplementAndNoSubstitute() {
        sell("x1", "Acme Slate tablet", Map.of());
        sell("x2", "Acme Slate tablet cover", Map.of());
        sell("x3", "Pencil for Acme Slate tablet", Map.of());
        sell("x4", "Bolt Pad tablet", Map.of());
        for (int n = 0; n < 40; n++) {
            shop.baskets.add(List.of("x1", n % 2 == 0 ? "x2" : "x3"));
        }

        SortedMap<String, ListBuilder.Analysed> all = shop.analyse(1);

        assertThat(all.get("x1").lists().substitutes())
                .extracting(Recommendation::id)
                .containsExactly("x4");
        assertThat(all.get("x1").lists().complements())
                .extracting(Recommendation::id)
                .contains("x2", "x3");
        assertThat(ids(all.get("x1").transfers())).doesNotContain("x2", "x3");
        assertThat(all.get("x2").lists().substitutes())
                .extracting(Recommendation::id)
                .doesNotContain("x1");
    }

    @Test
    void aWordOfAnAccessoryMeansNothingAtALikePrice() {
        sell("x1", "Acme cable knit sweater", Map.of("price", "40"));
        sell("x2", "Acme ribbed knit sweater", Map.of("price", "45"));

        assertThat(substitutesOf("x1")).containsExactly("x2");
    }

    @Test
    void clearlyDifferentCompanionsOverruleASimilarName() {
        sell("x1", "Acme care protection plan phone", Map.of(), 200, 0);
        sell("x2", "Acme care protection plan laptop", Map.of(), 200, 5);
        sell("x3", "Bolt phone protection", Map.of(), 200, 0);

        assertThat(substitutesOf("x1")).containsExactly("x3");
    }

    @Test
    void aComplementSaysWhetherItIsBorrowed() {
        sell("x1", "Acme wireless mouse", Map.of(), 12, 0);
        sell("x2", "Bolt wireless mouse", Map.of(), 200, 0);
        for (int n = 0; n < 100; n++) {
            shop.baskets.add(List.of("x2", "m7s2p0"));
        }
        shop.catalog.put("x3", new ProductDescription("Core wireless mouse", "Computing", "Parts"));

        SortedMap<String, ProductRecommendations> lists = shop.rank(1);

        assertThat(lists.get("x1").complements()).isNotEmpty().allSatisfy(entry -> {
            long together = shop.baskets.stream()
                    .filter(basket -> basket.contains("x1") && basket.contains(entry.id()))
                    .count();
            assertThat(entry.basis()).isEqualTo(together < 2 ? Basis.BORROWED : Basis.BEHAVIOUR);
        });
        assertThat(lists.get("x1").complements())
                .extracting(Recommendation::basis)
                .contains(Basis.BORROWED, Basis.BEHAVIOUR);
        assertThat(lists.get("x3").complements())
                .isNotEmpty()
                .allMatch(entry -> entry.basis().title().equals("name+shelf+borrowed"));
    }
}
