package dev.basketrho.api;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.CountedIds;
import dev.basketrho.stream.FlinkVersionCheck;
import dev.basketrho.stream.backend.PackedHeapBackend;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.RankerHistory;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredIds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The caller's job. Its settings are its own, so they are checked, and never changed. */
final class HostJob {
    private final StreamExecutionEnvironment env;
    private final int firstAdded;
    private SavepointInfo.Input input = SavepointInfo.Input.NONE;
    private RankerHistory ranker = RankerHistory.NONE;
    private CountedIds counted = CountedIds.NONE;

    HostJob(StreamExecutionEnvironment env) {
        FlinkVersionCheck.requireOwn();
        this.env = env;
        ReadableConfig flink = env.getConfiguration();
        require(
                flink.get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.STREAMING,
                "Set execution.runtime-mode to STREAMING.");
        require(
                !flink.get(CheckpointingOptions.ENABLE_UNALIGNED),
                "Turn execution.checkpointing.unaligned.enabled off.");
        require(
                flink.get(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE) == CheckpointingMode.EXACTLY_ONCE,
                "Set execution.checkpointing.mode to EXACTLY_ONCE.");
        require(
                env.getParallelism() <= StateLayout.KEY_GROUPS,
                "Give the job a parallelism of at most " + StateLayout.KEY_GROUPS + ".");
        require(
                env.getTransformations().stream().noneMatch(step -> StateLayout.LINES_UID.equals(step.getUid())),
                "The job has an operator with the uid '" + StateLayout.LINES_UID
                        + "' already. Add basketrho once, to the union of the inputs, or rename that operator.");
        require(
                !flink.get(StateBackendOptions.STATE_BACKEND).equalsIgnoreCase(PackedHeapBackend.NAME),
                "Only the commands know the state.backend.type '" + PackedHeapBackend.NAME + "'. Set it to "
                        + PackedHeapBackend.Factory.class.getName() + ".");
        firstAdded = env.getTransformations().size();
        flink.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).ifPresent(this::continueFrom);
    }

    private static void require(boolean holds, String remedy) {
        if (!holds) {
            throw new IllegalStateException("basketrho cannot count exactly in this job. " + remedy);
        }
    }

    private void continueFrom(String savepoint) {
        try {
            SavepointInfo restored = SavepointInfo.read(Place.of(savepoint));
            input = restored.input();
            ranker = RankerHistory.of(restored);
            counted = StoredIds.of(restored, true);
        } catch (BadInputException notOurs) {
            // A job that has only now taken basketrho in has a savepoint with no counts.
            // If the savepoint is damaged, Flink itself refuses it.

        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    SavepointInfo.Input input() {
        return input;
    }

    CountedIds counted() {
        return counted;
    }

    List<String> mustMatch() {
        return ranker.mustMatch().columns();
    }

    long weighedFrom() {
        return ranker.weighedFrom();
    }

    /** The state and the routes between the operators rest on this number of key groups, whatever the job's is. */
    void fitAddedOperators() {
        List<Transformation<?>> all = env.getTransformations();
        all.subList(firstAdded, all.size()).stream()
                .filter(step -> step.getMaxParallelism() < 0
                        && !String.valueOf(step.getUid()).startsWith("given-"))
                .forEach(step -> step.setMaxParallelism(StateLayout.KEY_GROUPS));
    }
}
