package dev.basketrho.stream.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.Label;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Addressed;
import dev.basketrho.stream.wire.ProductName;
import java.util.List;
import java.util.Map;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.junit.jupiter.api.Test;

/** The operator that keeps the receipts' names and categories, alone. */
class LabelOperatorTest {
    private static final long HOUR = 3_600_000;
    private static final int READERS = 1;
    private static final int WINDOWS = 2;

    /** A product with nothing pending keeps its latest labels and those in force, and no timer. */
    private static final int AT_REST = 2;

    private static OperatorRig<ProductName> rig(boolean live) throws Exception {
        StreamExecutionEnvironment env = new StreamExecutionEnvironment().setParallelism(1);
        return new OperatorRig<>(LabelOperator.keep(
                OperatorRig.input(env, new AvroTypeInfo<>(ProductLabels.class)),
                OperatorRig.input(env, Addressed.TYPE),
                StreamSettings.DEFAULTS.windows(0),
                live));
    }

    private static StreamRecord<ProductLabels> named(String name, long time) {
        return new StreamRecord<>(new ProductLabels("tea", Map.of("name", new Label(name, true, time))), time);
    }

    /** Each name that has come into force, with the hour at which its window ends, or "restored". */
    private static List<String> inForce(OperatorRig<ProductName> rig) {
        return rig.takeSideOutput(LabelOperator.IN_FORCE).stream()
                .map(record -> record.getValue().getLabels().get("name").getText() + " "
                        + (record.hasTimestamp() ? (record.getTimestamp() + 1) / HOUR : "restored"))
                .toList();
    }

    @Test
    void aNewNameComesIntoForceInItsOwnWindowEvenAcrossARestart() throws Exception {
        try (OperatorRig<ProductName> rig = rig(false)) {
            rig.send(named("Green", 10));
            rig.send(named("Sencha", 2 * HOUR + 10));
            rig.completeBefore(HOUR);
            assertThat(rig.take()).map(ProductName::name).containsExactly("Green", "Sencha");
            assertThat(inForce(rig)).containsExactly("Green 1");
            assertThat(rig.kept()).as("with the later name and its timer").isEqualTo(AT_REST + 2);

            rig.restart();
            rig.completeBefore(2 * HOUR);
            assertThat(rig.take()).map(ProductName::name).containsExactly("Sencha");
            assertThat(inForce(rig)).containsExactly("Green restored");

            rig.completeBefore(3 * HOUR);
            assertThat(inForce(rig)).containsExactly("Sencha 3");
            assertThat(rig.kept()).isEqualTo(AT_REST);
        }
    }

    @Test
    void aNameThatChangesNothingIsNotSentAndLeavesNothingBehind() throws Exception {
        try (OperatorRig<ProductName> rig = rig(false)) {
            rig.send(named("Green", 20));
            rig.send(named("An older name", 10));
            rig.send(named("Green", HOUR + 10));
            rig.completeBefore(2 * HOUR);

            assertThat(rig.take()).map(ProductName::name).containsExactly("Green");
            assertThat(inForce(rig)).containsExactly("Green 1");
            assertThat(rig.kept()).isEqualTo(AT_REST);
        }
    }

    @Test
    void aWindowWaitsForTheReadersOfFiles() throws Exception {
        try (OperatorRig<ProductName> rig = rig(false)) {
            rig.send(named("Green", 10));
            rig.completeInputBefore(WINDOWS, HOUR);
            assertThat(inForce(rig)).isEmpty();

            rig.completeInputBefore(READERS, HOUR);
            assertThat(inForce(rig)).containsExactly("Green 1");
        }
    }

    @Test
    void aWindowDoesNotWaitForLiveReaders() throws Exception {
        try (OperatorRig<ProductName> rig = rig(true)) {
            rig.send(named("Green", 10));
            rig.completeInputBefore(WINDOWS, HOUR);

            assertThat(inForce(rig)).containsExactly("Green 1");
        }
    }

    @Test
    void aCheckpointKeepsNothingPendingForAClosedWindow() throws Exception {
        try (OperatorRig<ProductName> rig = rig(false)) {
            rig.send(named("Green", 10));
            rig.completeInputBefore(WINDOWS, HOUR);
            assertThat(rig.kept()).isEqualTo(3);

            rig.restart();

            assertThat(rig.kept()).isEqualTo(AT_REST);
            assertThat(rig.stateOf("tea", StateLayout.labelsInForce()).value())
                    .isEqualTo(named("Green", 10).getValue());
        }
    }
}
