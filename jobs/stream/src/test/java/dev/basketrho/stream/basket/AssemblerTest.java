package dev.basketrho.stream.basket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.Test;

/** The two assemblers and the horizon, each alone. */
class AssemblerTest {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;
    private static final StreamSettings SETTINGS = StreamSettings.DEFAULTS;
    private static final Windows HOURS = SETTINGS.windows(0);

    private static Basket piece(long time, String product) {
        return new Basket("b", List.of(new SaleLine(product, time, Micros.ONE, 0L, "till", time, "")), 1);
    }

    /** Each as its weight, its products, and the hour at which its window ends. */
    private static List<String> counted(OperatorRig<CountedBasket> rig) {
        return rig.takeRecords().stream()
                .map(record -> {
                    CountedBasket basket = record.getValue();
                    return basket.weight() + " "
                            + IntStream.range(0, basket.lines())
                                    .mapToObj(basket::productId)
                                    .sorted()
                                    .toList() + " " + (record.getTimestamp() + 1) / HOUR;
                })
                .toList();
    }

    private static OpenBaskets openLines(OperatorRig<CountedBasket> rig) throws Exception {
        return rig.stateOf("b", StateLayout.openBaskets()).value();
    }

    private static void sendPacked(Basket piece, OperatorRig<CountedBasket> to) throws Exception {
        try (OperatorRig<PieceBatch> batcher = new OperatorRig<>(PieceBatcher.batch(OperatorRig.input(Basket.TYPE)))) {
            batcher.send(piece, 1);
            batcher.completeBefore(1);
            to.send(batcher.take().get(0), 1);
        }
    }

    @Test
    void aBasketFromFilesIsWholeAcrossARestoreAndLeavesNoLinesBehind() throws Exception {
        try (OperatorRig<CountedBasket> rig =
                new OperatorRig<>(PatientAssembler.assemble(OperatorRig.input(Basket.TYPE), SETTINGS, 30 * DAY))) {
            sendPacked(piece(HOUR + 5, "tea"), rig);
            rig.restart();
            sendPacked(piece(3 * HOUR, "milk"), rig);
            rig.completeBefore(8 * HOUR);

            assertThat(counted(rig)).as("a line could still join it").isEmpty();
            assertThat(rig.kept()).isOne();

            rig.completeBefore(10 * HOUR);

            assertThat(counted(rig)).containsExactly("1 [milk, tea] 2");
            assertThat(openLines(rig)).isNull();
        }
    }

    @Test
    void aLiveBasketIsTakenBackForAStragglerAfterARestoreAndForgottenInTime() throws Exception {
        DataStream<Basket> pieces = OperatorRig.input(Basket.TYPE);
        try (OperatorRig<CountedBasket> rig = new OperatorRig<>(EagerAssembler.assemble(
                pieces, OperatorRig.input(pieces.getExecutionEnvironment(), Types.LONG), SETTINGS, HOURS))) {
            rig.send(piece(HOUR + 5, "tea"), 1);
            rig.completeBefore(2 * HOUR);

            assertThat(counted(rig)).containsExactly("1 [tea] 2");

            rig.restart();
            rig.send(piece(2 * HOUR + 5, "milk"), 1);
            rig.completeBefore(3 * HOUR);

            assertThat(counted(rig)).containsExactlyInAnyOrder("-1 [tea] 3", "1 [milk, tea] 3");
            assertThat(openLines(rig).getSettled()).hasSize(2);

            rig.completeBefore(2 * DAY);
            assertThat(counted(rig)).isEmpty();
            assertThat(openLines(rig)).isNull();
        }
    }

    @Test
    void aBasketLeavesTheHorizonOnceAndTakesItsStateWithIt() throws Exception {
        BasketPacker.Batch batch = new BasketPacker.Batch();
        batch.add(CountedBasket.of(new Numbering(), 5, 1, List.of("tea")));
        batch.add(CountedBasket.of(new Numbering(), HOUR + 5, 1, List.of("milk")));
        try (OperatorRig<CountedBasket> rig = new OperatorRig<>(
                HorizonKeeper.expire(OperatorRig.input(Basket.COUNTED_TYPE), Duration.ofHours(3), HOURS))) {
            rig.send(batch.toStored(2 * HOUR), 2 * HOUR);
            rig.completeBefore(4 * HOUR);

            assertThat(counted(rig)).containsExactly("-1 [tea] 4");

            rig.restart();
            rig.completeBefore(9 * HOUR);

            assertThat(counted(rig)).containsExactly("-1 [milk] 5");
            assertThat(rig.kept()).isZero();
        }
    }
}
