package dev.basketrho.core.rank.cooccurrence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.BasketWeight;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightsTest {
    @ParameterizedTest
    @CsvSource({"1, 28", "2, 28", "3, 19", "5, 12", "17, 4", "51, 1", "52, 0", "2000, 0"})
    void theStoredBonusNeverChanges(int products, int bonus) {
        assertThat(BasketWeight.bonus(products)).isEqualTo(bonus);
    }

    /** Enough pairs for the tally's triangle, with favourites that overflow its cells, and baskets taken back. */
    @Test
    void rowsHoldTheExactSumsOfTheBasketsFromATimeOn() {
        Random random = new Random(1);
        Numbering numbering = new Numbering();
        BasketTally tally = new BasketTally(1_000);
        Map<List<String>, List<Long>> expected = new HashMap<>();
        for (int time = 0; time < 12_000; time++) {
            List<String> basket = time < 300
                    ? random.ints(60, 0, 900).distinct().mapToObj(n -> "p" + n).toList()
                    : random.ints(1 + random.nextInt(6), 0, random.nextBoolean() ? 8 : 900)
                            .distinct()
                            .mapToObj(n -> "p" + n)
                            .toList();
            CountedBasket counted = CountedBasket.of(numbering, time, 1, basket);
            tally.add(counted);
            if (time % 10 == 0) {
                tally.add(counted.takenBack());
                continue;
            }
            long bonus = time < 1_000 ? 0 : Math.round(32 / Math.sqrt(Math.max(1, basket.size() - 1))) - 4;
            basket.stream()
                    .filter(one -> one.length() == 2)
                    .forEach(one -> basket.forEach(other -> expected.merge(
                            List.of(one, other),
                            List.of(one.equals(other) ? 0L : 1L, bonus),
                            (a, b) -> List.of(a.get(0) + b.get(0), a.get(1) + b.get(1)))));
        }
        CooccurrenceRows rows = new CooccurrenceRows();
        IntStream.range(0, 900).forEach(n -> rows.numberOf("p" + n));
        tally.pairChanges(
                3,
                hash -> Math.floorMod(hash, 3),
                (batch, group) -> List.of(batch, batch.negated(), batch)
                        .forEach(changes -> rows.add(changes, id -> id.length() == 2)));

        Map<List<String>, List<Long>> found = new HashMap<>();
        IntStream.range(0, 900)
                .forEach(n -> rows.forEach(
                        n,
                        (other, baskets, bonus) -> assertThat(
                                        found.put(List.of("p" + n, "p" + other), List.of(baskets, bonus)))
                                .isNull()));
        assertThat(found).isEqualTo(expected);
    }
}
