package dev.basketrho.core.rho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.Micros;
import dev.basketrho.core.NaiveFeed;
import dev.basketrho.core.NaiveRho;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.Ranking;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

@Tag("long")
class IncrementalRhoTest {
    private static final double[] NEVER_SOMETIMES_ALWAYS_DENSE = {1e9, 0.3, 0};

    /** A random shop whose baskets come and go, window by window, with the naive counts kept beside it. */
    private static final class Shop {
        final Random random;
        final int products;
        final int minBaskets;
        final int minUnits;
        final long scale;
        final NaiveRho naive = new NaiveRho();
        final List<Map<String, Integer>> counted = new ArrayList<>();

        Shop(long seed) {
            random = new Random(seed);
            products = 2 + random.nextInt(24);
            // A large scale takes the sums past an int, and the numerator past a long.
            scale = random.nextInt(4) == 0 ? 100_000 : 1;
            minBaskets = (int) scale * random.nextInt(5);
            minUnits = (int) scale * random.nextInt(3) * 4;
        }

        TiledRho randomTiling() {
            Tuning tuning = new Tuning(
                    1 + random.nextInt(8),
                    NEVER_SOMETIMES_ALWAYS_DENSE[random.nextInt(3)],
                    random.nextBoolean() ? 0 : Integer.MAX_VALUE,
                    // The share stays sparse for some windows, for ever or not at all, and may outgrow its tiles.
                    random.nextInt(4) * random.nextInt(3),
                    random.nextBoolean() ? random.nextInt(products) : Integer.MAX_VALUE);
            return new TiledRho(1 + random.nextInt(7), new Eligibility(minBaskets, minUnits * Micros.ONE), tuning);
        }

        List<CountChanges> nextWindow() {
            List<CountChanges> changes = new ArrayList<>();
            double leaving = random.nextInt(3) * 0.45;
            for (int n = random.nextInt(25); n > 0; n--) {
                boolean remove = !counted.isEmpty() && random.nextDouble() < leaving;
                Map<String, Integer> basket = remove ? counted.remove(random.nextInt(counted.size())) : randomBasket();
                if (!remove) {
                    counted.add(basket);
                }
                naive.add(basket, remove ? -scale : scale);
                changes.addAll(TiledRho.changesOf(basket, remove ? -scale : scale));
            }
            return changes;
        }

        private Map<String, Integer> randomBasket() {
            Map<String, Integer> basket = new TreeMap<>();
            for (int n = 1 + random.nextInt(6); n > 0; n--) {
                basket.put("p" + (int) (products * Math.pow(random.nextDouble(), 1.5)), 1 + random.nextInt(3));
            }
            return basket;
        }

        List<RhoView> feed(TiledRho tiling, List<CountChanges> changes) {
            Collections.shuffle(changes, random);
            changes.forEach(tiling::add);
            return tiling.refresh();
        }
    }

    @Property(tries = 300, seed = "1")
    void everyPairMatchesTheFormulaAfterEveryWindow(@ForAll long seed) {
        Shop shop = new Shop(seed);
        TiledRho tiling = shop.randomTiling();
        for (int window = 0; window < 10; window++) {
            List<RhoView> views = shop.feed(tiling, shop.nextWindow());

            Map<String, Map<String, Double>> expected = shop.naive.rho(shop.minBaskets, shop.minUnits);
            Map<String, List<Neighbour>> actual = TiledRho.allNeighbours(views);
            assertThat(actual.keySet()).isEqualTo(expected.keySet());
            actual.forEach((id, neighbours) -> {
                assertThat(neighbours.stream().map(Neighbour::id).sorted())
                        .containsExactlyElementsOf(expected.get(id).keySet());
                for (Neighbour neighbour : neighbours) {
                    assertThat(neighbour.rho()).isCloseTo(expected.get(id).get(neighbour.id()), within(1e-12));
                    assertThat(neighbour.basketsBoth()).isEqualTo(shop.naive.both(id, neighbour.id()));
                }
            });
            List<String> ids = List.copyOf(expected.keySet());
            List<Set<Integer>> pairs = new ArrayList<>();
            views.forEach(view -> view.forEachRow(ids::indexOf, row -> {
                for (int i = 0; i < row.others().length; i++) {
                    pairs.add(Set.of(row.product(), row.others()[i]));
                    assertThat(row.rhos()[i])
                            .isCloseTo(
                                    expected.get(ids.get(row.product())).get(ids.get(row.others()[i])), within(1e-12));
                }
            }));
            assertThat(pairs).hasSize(ids.size() * (ids.size() - 1) / 2).doesNotHaveDuplicates();
        }
    }

    /** No job uses these scores. They are what {@link Shortlists#next} gave in release 0.1.0. */
    @Property(tries = 20, seed = "4")
    void callersOfRelease010StillGetListsByPairScores(@ForAll long seed) {
        Shop shop = new Shop(seed);
        List<CountChanges> changes = new ArrayList<>(shop.nextWindow());
        changes.addAll(shop.nextWindow());
        TiledRho oneShare = new TiledRho(1, new Eligibility(1, 0), Tuning.DEFAULT);

        List<Neighbours> lists =
                new Shortlists(3).next(shop.feed(oneShare, changes).get(0));

        NaiveFeed naive = new NaiveFeed(shop.naive, 1, 0);
        assertThat(lists).map(Neighbours::product).containsExactlyInAnyOrderElementsOf(naive.products());
        for (Neighbours own : lists) {
            for (FeedKind kind : FeedKind.ALL) {
                Ranking list = own.feed().get(kind);
                naive.assertBest(own.product(), kind.title(), 3, List.of(list.ids()), list.scores());
            }
        }
    }

    @Property(tries = 150, seed = "2")
    void tilingKernelOrderAndWindowingChangeNoBit(@ForAll long seed) {
        Shop shop = new Shop(seed);
        TiledRho byWindow = shop.randomTiling();
        List<CountChanges> everything = new ArrayList<>();
        List<RhoView> incremental = List.of();
        for (int window = 0; window < 8; window++) {
            List<CountChanges> changes = shop.nextWindow();
            everything.addAll(changes);
            incremental = shop.feed(byWindow, changes);
        }

        List<RhoView> atOnce = shop.feed(shop.randomTiling(), everything);

        assertThat(TiledRho.allNeighbours(incremental)).isEqualTo(TiledRho.allNeighbours(atOnce));
    }

    @Property(tries = 200, seed = "3")
    void shortlistsHoldTheTopKAndWhatJustLeftIt(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int k) {
        Shop shop = new Shop(seed);
        TiledRho tiling = shop.randomTiling();
        List<Shortlists> shortlists =
                tiling.shares.stream().map(share -> new Shortlists(k)).toList();
        Map<String, List<Neighbour>> before = Map.of();
        for (int window = 0; window < 10; window++) {
            List<RhoView> views = shop.feed(tiling, shop.nextWindow());
            Map<String, List<Neighbour>> all = TiledRho.allNeighbours(views);

            Map<String, List<Neighbour>> candidates = TiledRho.merge(IntStream.range(0, views.size())
                    .boxed()
                    .flatMap(share -> shortlists.get(share).closest(views.get(share)).stream())
                    .toList());

            all.forEach((id, neighbours) ->
                    assertThat(Neighbour.closest(candidates.get(id), k)).isEqualTo(Neighbour.closest(neighbours, k)));
            before.forEach((id, neighbours) -> {
                List<String> listed = Neighbour.closest(neighbours, k).stream()
                        .map(Neighbour::id)
                        .toList();
                assertThat(candidates.get(id))
                        .doesNotHaveDuplicates()
                        .filteredOn(now -> listed.contains(now.id()))
                        .isEqualTo(all.getOrDefault(id, List.of()).stream()
                                .filter(now -> listed.contains(now.id()))
                                .toList());
            });
            before = all;
        }
    }

    @Property(tries = 100, seed = "4")
    void companionsAreTheLargestPositiveTermsOfRho(@ForAll long seed) {
        Shop shop = new Shop(seed);
        List<CountChanges> changes = new ArrayList<>(shop.nextWindow());
        changes.addAll(shop.nextWindow());
        List<String> eligible = shop.naive.eligible(shop.minBaskets, shop.minUnits);
        for (RhoView view : shop.feed(shop.randomTiling(), changes)) {
            CompanionFinder finder = new CompanionFinder(view, 3);
            for (Neighbours neighbours : new Shortlists(4).closest(view)) {
                Map<String, Double> own = shop.naive.profile(neighbours.product(), eligible);
                List<List<Companion>> found = finder.explain(neighbours);
                for (int n = 0; n < found.size(); n++) {
                    Map<String, Double> other =
                            shop.naive.profile(neighbours.list().get(n).id(), eligible);
                    double[] largest = own.keySet().stream()
                            .filter(id -> own.get(id) > 0 && other.getOrDefault(id, 0.0) > 0)
                            .map(id -> own.get(id) * other.get(id))
                            .sorted(Comparator.reverseOrder())
                            .limit(3)
                            .mapToDouble(term -> term)
                            .toArray();
                    assertThat(found.get(n).stream()
                                    .mapToDouble(Companion::contribution)
                                    .toArray())
                            .containsExactly(largest, within(1e-12));
                    found.get(n)
                            .forEach(companion -> assertThat(companion.contribution())
                                    .isCloseTo(own.get(companion.id()) * other.get(companion.id()), within(1e-12)));
                }
            }
        }
    }
}
