package dev.basketrho.stream.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Micros;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.wire.Addressed;
import dev.basketrho.stream.wire.Basket;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The operators that keep sums, each alone. */
class CounterTest {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;
    private static final Windows HOURS = StreamSettings.DEFAULTS.windows(0);
    private static final ProductPair PAIR = ProductPair.of("milk", "tea");

    private static Addressed more(long baskets) {
        PairChanges.Builder changes = new PairChanges.Builder();
        changes.add(PAIR, baskets, 28 * baskets);
        return new Addressed(Keys.groupOf(PAIR), changes.build());
    }

    /** The pair's baskets, added up by the hour at which their window ends; 0 for history. */
    private static Map<Long, Long> byWindow(OperatorRig<CountChanges> rig) {
        return rig.takeRecords().stream()
                .filter(record -> record.getValue() instanceof PairChanges)
                .collect(Collectors.toMap(
                        record -> record.hasTimestamp() ? (record.getTimestamp() + 1) / HOUR : 0,
                        record -> Arrays.stream(((PairChanges) record.getValue()).baskets())
                                .sum(),
                        Long::sum));
    }

    @Test
    void aRestoreSendsTheCountsAgainWithALaterWindowsPartKeptApart() throws Exception {
        try (OperatorRig<CountChanges> rig =
                new OperatorRig<>(PairCounter.count(OperatorRig.input(Addressed.TYPE), HOURS))) {
            rig.send(more(3), HOUR);
            rig.completeBefore(HOUR);
            rig.send(more(4), 5 * HOUR);

            assertThat(byWindow(rig)).isEqualTo(Map.of(1L, 3L, 5L, 4L));

            rig.restart();
            rig.completeBefore(2 * HOUR);

            assertThat(byWindow(rig)).isEqualTo(Map.of(0L, 3L, 5L, 4L));
            assertThat(rig.kept()).as("a count and a bonus").isEqualTo(2);

            rig.send(more(-7), 6 * HOUR);

            assertThat(rig.kept()).isZero();
        }
    }

    @Test
    void aRestoreSendsThePriceSumsAgainWithALaterWindowsPartKeptApart() throws Exception {
        try (OperatorRig<CountChanges> rig = new OperatorRig<>(
                ProductCounter.count(OperatorRig.input(Addressed.TYPE), HOURS, new Eligibility(1, 0)))) {
            for (long hour : List.of(1L, 5L)) {
                ProductChanges.Builder changes = new ProductChanges.Builder();
                changes.add("tea", 1, Micros.ONE, 0, new PriceSums(hour, -7 * hour));
                rig.send(new Addressed(Keys.groupOf("tea"), changes.build()), hour * HOUR);
                rig.completeBefore(HOUR);
            }
            rig.takeRecords();

            rig.restart();
            rig.completeBefore(2 * HOUR);
            assertThat(rig.takeRecords().stream()
                            .filter(record -> record.getValue().size() > 0)
                            .collect(Collectors.toMap(
                                    record -> record.hasTimestamp(),
                                    record -> ((ProductChanges) record.getValue()).prices(0),
                                    PriceSums::plus)))
                    .isEqualTo(Map.of(false, new PriceSums(1, -7), true, new PriceSums(5, -35)));
        }
    }

    @Test
    void aProductThatHasLeftEveryBasketHasNoState() throws Exception {
        ProductChanges.Builder changes = new ProductChanges.Builder();
        changes.add("tea", 2, 3 * Micros.ONE, 5);
        try (OperatorRig<CountChanges> rig = new OperatorRig<>(
                ProductCounter.count(OperatorRig.input(Addressed.TYPE), HOURS, new Eligibility(1, 0)))) {
            rig.send(new Addressed(Keys.groupOf("tea"), changes.build()), HOUR);
            rig.restart();

            assertThat(rig.kept()).isOne();

            rig.send(new Addressed(Keys.groupOf("tea"), changes.build().negated()), 2 * HOUR);

            assertThat(rig.kept()).isZero();
        }
    }

    @Test
    void aTallySendsWhatItHoldsBeforeACheckpointAndNotAgain() throws Exception {
        try (OperatorRig<Addressed> rig = new OperatorRig<>(
                Tallies.of(OperatorRig.input(Basket.COUNTED_TYPE), null, HOURS).pairs())) {
            for (int basket = 0; basket < 3; basket++) {
                rig.send(CountedBasket.of(new Numbering(), basket, 1, List.of("tea", "milk", "tea")), HOUR);
            }

            assertThat(rig.take()).isEmpty();

            rig.restart();
            rig.completeBefore(DAY);

            assertThat(rig.take()).singleElement().satisfies(batch -> {
                assertThat(batch.address()).isEqualTo(Keys.groupOf(PAIR));
                assertThat(((PairChanges) batch.changes()).baskets()).containsExactly(3);
            });
        }
    }
}
