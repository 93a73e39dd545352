package dev.basketrho.batch.links;

import static dev.basketrho.result.ShelfLink.Level.BRAND;
import static dev.basketrho.result.ShelfLink.Level.CATEGORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.batch.TestSettings;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.ShelfStudy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ShelfLinksTest {
    private static ProductFacts product(String id, String category, String brand, long baskets) {
        return new ProductFacts(id, "", category, "", baskets, 0, 0, Map.of("brand", brand), PriceSums.NONE);
    }

    private static ShelfLinks count(
            List<ProductFacts> products, Map<ProductPair, Long> pairs, @Nullable String category) {
        ShelfLinks links = new ShelfLinks(Scope.of(products, TestSettings.of(20, List.of(), category, List.of())));
        LinkTally tally = new LinkTally(links.plan());
        pairs.forEach(tally::add);
        for (int level = 0; level < tally.levels().size(); level++) {
            links.add(level, tally.levels().get(level));
        }
        return links;
    }

    /** The counts are those of the worked example in docs/method.md, times a billion, as no product pair could have them. */
    @Test
    void theCategoriesOfAHugeShopHaveThePapersRho() {
        List<String> names = List.of("a", "b", "c", "d", "e", "f");
        long[][] rows = {{0, 0, 50, 40, 5, 5}, {0, 0, 25, 20, 3, 2}};
        Map<ProductPair, Long> pairs = new HashMap<>();
        for (int row = 0; row < rows.length; row++) {
            for (int column = row + 1; column < names.size(); column++) {
                pairs.put(ProductPair.of(names.get(row), names.get(column)), rows[row][column] * 1_000_000_000L);
            }
        }

        List<ShelfLink> links = count(
                        names.stream()
                                .map(name -> product(name, name, "", 100_000_000_000L))
                                .toList(),
                        pairs,
                        null)
                .links();

        assertThat(links.get(0).rho()).isCloseTo(875 / Math.sqrt(2150 * 538), within(1e-14));
        assertThat(links.get(1).basketsBoth()).isEqualTo(50_000_000_000L);
        assertThat(links.get(1).lift()).isCloseTo(50 / (150.0 / 15), within(1e-12));
        assertThat(links).hasSize(15).allMatch(link -> link.level() == CATEGORY);
        assertThat(new ShelfStudy(Map.of(), links).linksBetweenShelves()).isEqualTo(links);
    }

    @Test
    void unrelatedShelvesHaveALiftNearOneWhateverTheirSizesAndTheBasketsSizes() {
        double[] popularity = {0.9, 0.5, 0.3, 0.2, 0.2, 0.1};
        Random random = new Random(1);
        Map<ProductPair, Long> pairs = new HashMap<>();
        Map<String, Long> baskets = new HashMap<>();
        for (int basket = 0; basket < 60_000; basket++) {
            double size = basket % 4 == 0 ? 1 : 0.1;
            List<String> held = new ArrayList<>();
            for (int shelf = 0; shelf < popularity.length; shelf++) {
                if (random.nextDouble() < size * popularity[shelf]) {
                    // The shoppers of every second shelf take two of its products at once.
                    held.addAll(shelf % 2 == 0 ? List.of(shelf + "x", shelf + "y") : List.of(shelf + "x"));
                }
            }
            for (int at = 0; at < held.size(); at++) {
                baskets.merge(held.get(at), 1L, Long::sum);
                for (String other : held.subList(0, at)) {
                    pairs.merge(ProductPair.of(held.get(at), other), 1L, Long::sum);
                }
            }
        }
        List<ProductFacts> products = baskets.entrySet().stream()
                .map(each -> product(each.getKey(), each.getKey().substring(0, 1), "", each.getValue()))
                .toList();

        assertThat(count(products, pairs, null).links())
                .hasSize(15)
                .allSatisfy(link -> assertThat(link.lift()).isCloseTo(1, within(0.15)));
    }

    @Test
    void pastTheLimitTheBrandsInScopeAndThenTheBestSellersAreKept() {
        List<ProductFacts> products = IntStream.rangeClosed(1, 20_000)
                .mapToObj(n -> product("p" + n, n == 1 ? "Toys" : "Food", "brand " + n, n))
                .toList();

        ShelfLinks counted = count(products, Map.of(ProductPair.of("p1", "p20000"), 1L), "Toys");

        assertThat(new ShelfStudy(Map.of(), counted.links())
                        .linksAt(BRAND).stream()
                                .flatMap(link -> Stream.of(link.a(), link.b()))
                                .map(ShelfName::category)
                                .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.concat(IntStream.of(1), IntStream.rangeClosed(19_502, 20_000))
                                .mapToObj(n -> "brand " + n)
                                .toList());
        assertThat(counted.toJson().get("brand")).hasToString("{\"groups\":500,\"left_out\":19500}");
    }

    @Test
    void twoGroupsHaveNoRhoAndGroupsThatNeverMeetHaveNoLinks() {
        List<ProductFacts> products = List.of(product("a", "Tea", "", 5), product("b", "Milk", "", 5));

        assertThat(count(products, Map.of(ProductPair.of("a", "b"), 2L), null).links())
                .singleElement()
                .satisfies(link -> assertThat(link.rho()).isNaN());
        assertThat(count(products, Map.of(), null).links()).isEmpty();
    }
}
