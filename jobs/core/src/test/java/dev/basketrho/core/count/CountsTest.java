package dev.basketrho.core.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.BadInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class CountsTest {
    @Test
    void thePairHashIsPartOfTheSavepointFormat() {
        // Computed in Python from the definition in docs/state.md.
        assertThat(ProductPair.of("22727", "22726").hashCode()).isEqualTo(-1956114806);
    }

    @Test
    void idsWithOneHashStayApart() {
        assertThat(ProductPair.of("Aa", "x"))
                .hasSameHashCodeAs(ProductPair.of("BB", "x"))
                .isNotEqualTo(ProductPair.of("BB", "x"));
    }

    @Test
    void aProductCountsOnceABasketAndABasketCanBeTakenBack() {
        BasketTally tally = new BasketTally();
        tally.add(CountedBasket.of(new Numbering(), 0, 1, List.of("b", "a", "b")));
        tally.add(CountedBasket.of(new Numbering(), 0, 1, List.of("a", "c")));
        tally.add(CountedBasket.of(new Numbering(), 0, -1, List.of("c", "a")));

        ProductChanges products = tally.productChanges(id -> 0).get(0);
        PairChanges pairs = (PairChanges) tally.changes().get(1);

        assertThat(products.ids()).containsExactly("b", "a", "c");
        assertThat(products.baskets()).containsExactly(1, 1, 0);
        assertThat(products.unitsMicros()).containsExactly(2_000_000, 1_000_000, 0);
        assertThat(products.company()).containsExactly(1, 1, 0);
        assertThat(pairs.ids()).containsExactly("a", "b");
        assertThat(pairs.baskets()).containsExactly(1);
    }

    @Test
    void aLargeTallyKeepsCountsPastAByteAndDealsThemByTheirHash() {
        Random random = new Random(1);
        Numbering numbering = new Numbering();
        BasketTally tally = new BasketTally();
        Map<ProductPair, Long> expected = new HashMap<>();
        for (int n = 0; n < 3_000; n++) {
            List<String> ids = random.doubles(30)
                    .mapToObj(x -> "p" + (int) (3_000 * x * x * x))
                    .distinct()
                    .toList();
            int weight = n % 10 == 0 ? -1 : 1;
            tally.add(CountedBasket.of(numbering, 0, weight, ids));
            ids.forEach(a -> ids.stream()
                    .filter(b -> a.compareTo(b) < 0)
                    .forEach(b -> expected.merge(new ProductPair(a, b), (long) weight, Long::sum)));
        }
        expected.values().removeIf(count -> count == 0);

        Map<ProductPair, Long> found = new HashMap<>();
        tally.pairChanges(2, hash -> hash & 1, (batch, group) -> {
            for (int e = 0; e < batch.size(); e++) {
                ProductPair pair = new ProductPair(batch.ids()[batch.first()[e]], batch.ids()[batch.second()[e]]);
                found.merge(pair, (pair.hashCode() & 1) == group ? batch.baskets()[e] : 0, (once, twice) -> 0L);
            }
        });
        assertThat(expected.size()).isGreaterThan(300_000);
        assertThat(Collections.max(expected.values())).isGreaterThan(600);
        assertThat(found.equals(expected)).isTrue();
    }

    /** Each basket has ten products that are sold only there, so the pairs are known: 45 a basket. */
    @Test
    void aTallyOfManyRareProductsTakesMemoryInProportionToItsPairs() {
        Numbering numbering = new Numbering();
        BasketTally tally = new BasketTally();
        for (int basket = 0; basket < 10_000; basket++) {
            int first = 10 * basket;
            tally.add(CountedBasket.of(
                    numbering,
                    0,
                    1,
                    IntStream.range(first, first + 10).mapToObj(n -> "p" + n).toList()));
        }
        // Products that come back must not be taken for new pairs, however often they come.
        for (int repeat = 0; repeat < 20_000; repeat++) {
            tally.add(CountedBasket.of(numbering, 0, 1, List.of("p0", "p1", "p19999")));
        }
        LongSummaryStatistics counts = new LongSummaryStatistics();
        tally.forEachPair((pair, count) -> counts.accept(count));

        assertThat(counts.getCount()).isEqualTo(450_000 + 2);
        assertThat(counts.getSum()).isEqualTo(450_000 + 3 * 20_000);
        assertThat(tally.bytes()).isLessThan(100 * counts.getCount());
    }

    @Test
    void aTallyOfADenseShopTakesFarLessThanAHashTable() {
        Random random = new Random(2);
        PairTable table = new PairTable();
        int products = 3_000;
        for (int basket = 0; basket < 3_000; basket++) {
            int[] held = random.ints(0, products).distinct().limit(100).sorted().toArray();
            table.addAll(held, held.length, 1, 0);
        }
        LongSummaryStatistics counts = new LongSummaryStatistics();
        table.forEach((smaller, larger, count, bonus) -> counts.accept(count));

        assertThat(counts.getSum()).isEqualTo(3_000L * 100 * 99 / 2);
        assertThat(table.bytes()).isLessThan(8 * counts.getCount());
    }

    @Test
    void unitsPastTheirLimitAreRefusedWithTheProductsId() {
        long half = Long.MAX_VALUE / 2 + 1;
        CountedBasket basket = CountedBasket.of(new Numbering(), 0, 1, List.of("sand", "sand"));
        Arrays.fill(basket.quantitiesMicros(), half);
        Arrays.fill(basket.pricesMicros(), 1);
        ProductChanges.Builder changes = new ProductChanges.Builder();
        changes.add("sand", 1, half, 0);

        List<ThrowingCallable> sums = List.of(
                () -> new BasketTally().add(basket),
                () -> new DayTally().add(basket),
                () -> changes.add("sand", 1, half, 0));

        assertThat(sums)
                .allSatisfy(sum -> assertThatThrownBy(sum)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContainingAll("'sand'", "--exclude"));
    }

    @Property(tries = 200, seed = "1")
    void revenueIsTheExactSumInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<DaySales> lines = new ArrayList<>();
        BigDecimal expected = BigDecimal.ZERO;
        for (int n = 0; n < 20; n++) {
            long quantity = random.nextLong(-1_000_000_000_000_000L, 1_000_000_000_000_000L) >> random.nextInt(50);
            long price = random.nextLong(1_000_000_000_000_000_000L) >> random.nextInt(60);
            lines.add(DaySales.of(quantity, price));
            expected = expected.add(BigDecimal.valueOf(quantity, 6).multiply(BigDecimal.valueOf(price, 6)));
        }
        Collections.shuffle(lines, random);

        assertThat(lines.stream().reduce(DaySales.NONE, DaySales::plus).revenue())
                .isEqualByComparingTo(expected);
    }

    @Test
    void aShopsSizeHasExactBasketsAndItsPairsToAFewPercent() {
        Random random = new Random(3);
        ShopSizeCounter counter = new ShopSizeCounter();
        Map<Integer, Long> baskets = new HashMap<>();
        Set<Long> pairs = new HashSet<>();
        for (int basket = 0; basket < 40_000; basket++) {
            List<Integer> lines =
                    random.doubles(6).mapToObj(x -> (int) (90_000 * x * x)).toList();
            counter.add(Stream.concat(lines.stream(), lines.stream().limit(1))
                    .map(n -> "p" + n)
                    .toList());
            Set.copyOf(lines).forEach(a -> baskets.merge(a, 1L, Long::sum));
            lines.forEach(a -> lines.stream().filter(b -> a < b).forEach(b -> pairs.add(100_000L * a + b)));
        }

        ShopSize size = counter.size(3);

        assertThat(size.products()).isEqualTo(baskets.size()).isGreaterThan(50_000);
        assertThat(Arrays.stream(size.eligibleBaskets()).sorted().toArray())
                .isEqualTo(baskets.values().stream()
                        .mapToLong(n -> n)
                        .filter(n -> n >= 3)
                        .sorted()
                        .toArray());
        assertThat((double) size.pairs() / pairs.size()).isBetween(0.97, 1.03);
    }
}
