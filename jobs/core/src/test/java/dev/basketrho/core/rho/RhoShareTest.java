package dev.basketrho.core.rho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.NaiveRho;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.feed.PairRelation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RhoShareTest {
    private final TiledRho tiling = new TiledRho(1, new Eligibility(1, 0), Tuning.DEFAULT);
    private final NaiveRho naive = new NaiveRho();

    private void buy(long times, String... products) {
        Map<String, Integer> basket = Arrays.stream(products).collect(Collectors.toMap(id -> id, id -> 1));
        naive.add(basket, times);
        TiledRho.changesOf(basket, times).forEach(tiling::add);
    }

    @Test
    void productsNeverBoughtTogetherCanBeClosest() {
        buy(5, "cola", "chips");
        buy(5, "pepsi", "chips");
        buy(1, "soap", "sponge");

        Neighbour closest = TiledRho.allNeighbours(tiling.refresh()).get("cola").get(0);

        // Both profiles are (5, 0, 0, 0): mu = 1.25, V = 18.75, and the numerator is 3.75^2 + 2 * 1.25^2.
        assertThat(closest).isEqualTo(new Neighbour("pepsi", 17.1875 / 18.75, 0, PairRelation.SUBSTITUTE));
    }

    @Test
    void nearlyFlatProfilesLoseNothingToCancellation() {
        buy(20_000_000, "a", "b", "c", "d", "e");
        buy(1, "a", "c");
        buy(2, "b", "c");
        buy(1, "d", "e");

        Map<String, Map<String, Double>> expected = naive.rho(1, 0);

        assertThat(TiledRho.allNeighbours(tiling.refresh()))
                .hasSize(5)
                .allSatisfy((id, neighbours) -> assertThat(neighbours)
                        .allSatisfy(other -> assertThat(other.rho())
                                .isCloseTo(expected.get(id).get(other.id()), within(1e-14))));
    }

    @Test
    void countsPastExactArithmeticAreRefused() {
        buy(40_000_000, "bag", "milk");
        buy(40_000_000, "bag", "bread");

        buy(40_000_000, "bag", "eggs");

        assertThatThrownBy(tiling::refresh)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'bag'", "2^52");
    }

    @Test
    void aSmallChangeUpdatesAndALargeOneRecomputes() {
        String[] everything = IntStream.range(0, 40).mapToObj(n -> "p" + n).toArray(String[]::new);
        RhoShare share = tiling.shares.get(0);
        buy(1, everything);
        assertThat(share.willRecompute()).isTrue();
        share.refresh();

        buy(1, "p1", "p2", "p3");
        assertThat(share.willRecompute()).isFalse();

        buy(1, everything);
        assertThat(share.willRecompute()).isTrue();
    }

    @Test
    void blasLoadsSoThatTheOtherTestsCompareBothKernels() {
        assertThat(Blas.isAvailable()).isTrue();
    }

    /** A few products sell so much that single precision cannot hold their sums, and there are rows for two slabs. */
    @Test
    void blasGivesTheSameBitsAsPlainJavaWhereSomeSumsAreHuge() {
        List<TiledRho> both = Stream.of(0, Integer.MAX_VALUE)
                .map(blasFrom -> new TiledRho(1, new Eligibility(1, 0), new Tuning(256, 0, blasFrom)))
                .toList();
        Random random = new Random(1);
        for (int n = 0; n < 3_000; n++) {
            Map<String, Integer> basket = random.ints(12, 0, 1_100)
                    .distinct()
                    .boxed()
                    .collect(Collectors.toMap(product -> "p" + product, product -> 1));
            TiledRho.changesOf(basket, n % 1_000 == 0 ? 9_999 : 1)
                    .forEach(changes -> both.forEach(tiling -> tiling.add(changes)));
        }

        assertThat(TiledRho.allNeighbours(both.get(0).refresh())
                        .equals(TiledRho.allNeighbours(both.get(1).refresh())))
                .isTrue();
    }

    /** Each product meets about four others. There are enough products for two stripes. */
    @Test
    void aWideAssortmentGetsTheSameListsWithoutTiles() {
        Eligibility all = new Eligibility(1, 0);
        TiledRho sparse = new TiledRho(1, all, Tuning.DEFAULT);
        TiledRho tiled = new TiledRho(1, all, new Tuning(512, 0.11, Integer.MAX_VALUE));
        Random random = new Random(2);
        for (int n = 0; n < 6_000; n++) {
            Map<String, Integer> basket = random.ints(0, 8_500)
                    .distinct()
                    .limit(3)
                    .boxed()
                    .collect(Collectors.toMap(product -> "p" + product, product -> 1));
            TiledRho.changesOf(basket, 1 + n % 5)
                    .forEach(changes -> List.of(sparse, tiled).forEach(tiling -> tiling.add(changes)));
        }

        List<Neighbours> lists = new Shortlists(5).closest(sparse.refresh().get(0));

        assertThat(lists)
                .hasSizeGreaterThan(7_400)
                .isEqualTo(new Shortlists(5).closest(tiled.refresh().get(0)));
        assertThat(sparse.shares.get(0).tileBytes()).isZero();
        assertThat(tiled.shares.get(0).tileBytes()).isGreaterThan(4L * 7_400 * 7_400);
    }

    /** These counts take several cells of a stripe, and their sums do not fit in an int. */
    @Test
    void hugeCountsGiveTheSameListsWithoutTiles() {
        buy(3_000_000, "a", "b", "c");
        buy(1_500_000, "b", "d");
        buy(70_000, "c", "d", "e");
        buy(1, "e", "f");
        Map<String, Map<String, Double>> expected = naive.rho(1, 0);

        List<Neighbours> lists = new Shortlists(5).closest(tiling.refresh().get(0));

        assertThat(tiling.shares.get(0).tileBytes()).isZero();
        assertThat(lists)
                .hasSize(6)
                .allSatisfy(own -> assertThat(own.list())
                        .hasSize(5)
                        .allSatisfy(other -> assertThat(other.rho())
                                .isCloseTo(expected.get(own.product()).get(other.id()), within(1e-12))));
    }

    @Test
    void theHeldPairsIncludeThoseOfRareProducts() {
        RhoShare share = new RhoShare(new TileLayout(1), 0, new Eligibility(2, 0), Tuning.DEFAULT);
        TiledRho.changesOf(Map.of("a", 1, "b", 1), 1).forEach(share::add);
        TiledRho.changesOf(Map.of("a", 1, "b", 1, "rare", 1, "rarer", 1), 1).forEach(share::add);
        share.refresh();

        assertThat(share.heldPairs()).isEqualTo(4 * 3 / 2);
    }

    @Test
    void tilesAreDroppedOnceTheProductsOutgrowThem() {
        RhoShare share =
                new RhoShare(new TileLayout(1), 0, new Eligibility(1, 0), new Tuning(8, 0.11, 1_000).withMostTiled(3));
        TiledRho.changesOf(Map.of("a", 1, "b", 1, "c", 1), 1).forEach(share::add);
        share.refresh();
        assertThat(share.tileBytes()).isPositive();

        TiledRho.changesOf(Map.of("c", 1, "d", 1), 1).forEach(share::add);

        // Both profiles are (1, 1, 0): mu = 2/3, V = 2/3, and the numerator is (1/3)^2 + (2/3)^2.
        assertThat(share.refresh().rho("a", "b")).isCloseTo(5.0 / 6, within(1e-15));
        assertThat(share.tileBytes()).isZero();
    }
}
