package dev.basketrho.core.rank.cooccurrence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.count.PairChanges;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CooccurrenceRowsTest {
    private final Random random = new Random(1);

    @Test
    void aRowAddsUpChangesTooLargeForOneEntry() {
        CooccurrenceRows rows = new CooccurrenceRows();
        long baskets = 0;
        long bonus = 0;
        for (int i = 0; i < 500; i++) {
            long[] change = {random.nextLong(-200_000, 200_000), random.nextLong(-9_000_000, 9_000_000)};
            rows.add(
                    new PairChanges(
                            new String[] {"a", "b"}, new int[] {0}, new int[] {1}, new long[] {change[0]}, new long[] {
                                change[1]
                            }),
                    id -> true);
            baskets += change[0];
            bonus += change[1];
        }

        List<Long> found = new ArrayList<>();
        rows.forEach(rows.numberOf("a"), (other, both, more) -> found.addAll(List.of((long) other, both, more)));
        assertThat(found).containsExactly((long) rows.numberOf("b"), baskets, bonus);
    }
}
