package dev.basketrho.core.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
}
