package dev.basketrho.core.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
        tally.add(List.of("b", "a", "b"), id -> id, id -> 5, 1);
        tally.add(List.of("a", "c"), id -> id, id -> 5, 1);
        tally.add(List.of("c", "a"), id -> id, id -> 5, -1);

        ProductChanges products = tally.productChanges(id -> 0).get(0);
        PairChanges pairs = tally.pairChanges(pair -> 0).get(0);

        assertThat(products.ids()).containsExactly("b", "a", "c");
        assertThat(products.baskets()).containsExactly(1, 1, 0);
        assertThat(products.unitsMicros()).containsExactly(10, 5, 0);
        assertThat(pairs.ids()).containsExactly("a", "b");
        assertThat(pairs.baskets()).containsExactly(1);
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
