package dev.basketrho.stream.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Micros;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.Retention;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import dev.basketrho.stream.wire.ProductDays;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The two operators that keep each product's sales by day, each alone. */
class DailySalesTest {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;

    private static CountedBasket tea(long time, int units, long priceMicros) {
        CountedBasket basket = CountedBasket.of(new Numbering(), time, 1, List.of("tea"));
        basket.quantitiesMicros()[0] = units * Micros.ONE;
        basket.pricesMicros()[0] = priceMicros;
        return basket;
    }

    /** Revenue is stored in units of 10^-12. */
    private static DaySales sales(long units, long revenue) {
        return new DaySales(units * 1_000_000, revenue < 0 ? -1 : 0, revenue * 1_000_000_000_000L);
    }

    private static ProductDays batch(int day, DaySales sales) {
        return new ProductDays(Keys.groupOf("tea"), day, List.of(new ProductDays.Sale("tea", sales)));
    }

    private static OperatorRig<ProductDays> tally(ZoneId zone) throws Exception {
        return new OperatorRig<>(DailySalesTally.tally(OperatorRig.input(Basket.COUNTED_TYPE), zone));
    }

    private static OperatorRig<?> keeper(@Nullable Duration retention, long latestSale) throws Exception {
        DataStream<ProductDays> input = OperatorRig.input(ProductDays.TYPE);
        DailySalesKeeper.keep(
                input,
                StreamSettings.DEFAULTS.streaming(
                        new Retention(Duration.ZERO, retention), null, Duration.ofHours(1), 0.005),
                latestSale);
        StreamExecutionEnvironment env = input.getExecutionEnvironment();
        return new OperatorRig<>(new DataStream<>(
                env, env.getTransformations().get(env.getTransformations().size() - 1)));
    }

    private static Map<Integer, DaySales> stored(OperatorRig<?> rig) throws Exception {
        Map<Integer, DaySales> days = new HashMap<>();
        rig.stateOf("tea", StateLayout.dailySales()).entries().forEach(day -> days.put(day.getKey(), day.getValue()));
        return days;
    }

    @Test
    void theTallySendsEachLocalDaysPricedSalesBeforeACheckpointAndNotAgain() throws Exception {
        try (OperatorRig<ProductDays> rig = tally(ZoneOffset.ofHours(2))) {
            rig.send(tea(21 * HOUR, 1, 3_000_000), DAY);
            rig.send(tea(22 * HOUR, 4, 1_000_000), DAY);
            rig.send(tea(HOUR, 2, 2_500_000), DAY);
            rig.send(tea(HOUR, 9, 0), DAY);
            rig.send(tea(23 * HOUR, 1, 1_000_000).takenBack(), DAY);
            assertThat(rig.take()).isEmpty();

            rig.restart();
            assertThat(rig.take()).containsExactly(batch(0, sales(3, 8)), batch(1, sales(3, 3)));

            rig.restart();
            assertThat(rig.take()).isEmpty();
        }
    }

    @Test
    void theTallyLetsItsOldestDaysGoWithNoCheckpointAndLosesNone() throws Exception {
        try (OperatorRig<ProductDays> rig = tally(ZoneOffset.UTC)) {
            for (int day = 0; day < 200; day++) {
                rig.send(tea(day * DAY, 1, 2_000_000), 200 * DAY);
            }
            List<ProductDays> sent = new ArrayList<>(rig.take());
            assertThat(sent).hasSizeBetween(100, 199);

            rig.restart();
            sent.addAll(rig.take());
            assertThat(sent)
                    .isEqualTo(IntStream.range(0, 200)
                            .mapToObj(day -> batch(day, sales(1, 2)))
                            .toList());
        }
    }

    @Test
    void theKeeperAddsUpAcrossARestartAndForgetsADayThatIsTakenBack() throws Exception {
        try (OperatorRig<?> rig = keeper(null, 0)) {
            rig.send(batch(5, sales(2, 7)), DAY);
            rig.restart();
            rig.send(batch(5, sales(1, 4)), DAY);
            rig.completeBefore(9_000 * DAY);
            assertThat(stored(rig)).isEqualTo(Map.of(5, sales(3, 11)));

            rig.send(batch(5, sales(-3, -11)), 9_001 * DAY);
            assertThat(rig.kept()).isZero();
        }
    }

    @Test
    void theKeeperTakesTheFirstDayOf1970ForADayOnlyWhereTheDaysAreNumbered() throws Exception {
        for (long latestSale : List.of(0L, 700 * DAY, 20_000 * DAY)) {
            try (OperatorRig<?> rig = keeper(null, latestSale)) {
                rig.send(batch(0, sales(2, 7)), DAY);

                assertThat(rig.kept()).isEqualTo(latestSale == 700 * DAY ? 1 : 0);
            }
        }
    }

    @Test
    void theKeeperDropsTheDaysPastRetentionAndThenTheProduct() throws Exception {
        try (OperatorRig<?> rig = keeper(Duration.ofDays(10), 0)) {
            for (int day = 0; day < 4; day++) {
                rig.send(batch(day, sales(1, 1)), 4 * DAY);
            }
            rig.completeBefore(11 * DAY + HOUR);
            rig.completeBefore(12 * DAY + HOUR);
            rig.send(batch(1, sales(1, 1)), 13 * DAY);
            assertThat(stored(rig)).containsOnlyKeys(2, 3);

            rig.restart();
            rig.completeBefore(13 * DAY + HOUR);
            assertThat(stored(rig)).containsOnlyKeys(3);

            rig.completeBefore(100 * DAY);
            assertThat(rig.kept()).isZero();
        }
    }

    @Test
    void atTheEndOfTheInputRetentionCountsFromTheLatestSale() throws Exception {
        try (OperatorRig<?> rig = keeper(Duration.ofDays(10), 20 * DAY)) {
            rig.send(batch(9, sales(1, 1)), 21 * DAY);
            rig.send(batch(10, sales(1, 1)), 21 * DAY);
            rig.endInput();

            assertThat(stored(rig)).containsOnlyKeys(10);
        }
    }
}
