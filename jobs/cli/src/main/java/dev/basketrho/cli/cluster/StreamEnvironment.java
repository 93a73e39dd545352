package dev.basketrho.cli.cluster;

import dev.basketrho.stream.StreamJob;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Sets a cluster up for the streaming job. */
public final class StreamEnvironment {
    /** A checkpoint of all the pairs costs about as much as counting them, and a run over files can always read again. */
    private static final Duration FOR_FILES = Duration.ofMinutes(5);

    private StreamEnvironment() {}

    /** {@code checkpoints} is used unless an existing cluster has a folder of its own. */
    public static StreamExecutionEnvironment of(
            Cluster cluster, @Nullable SavepointInfo start, Place checkpoints, boolean endless) {
        Configuration defaults = new Configuration()
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, endless ? Duration.ofSeconds(30) : FOR_FILES)
                // Besides saving space, this buffers a restore, which otherwise reads a local file byte by byte.
                .set(ExecutionOptions.SNAPSHOT_COMPRESSION, true)
                // A barrier waits for the windows ahead of it, and a backfill can close thousands at once.
                .set(CheckpointingOptions.CHECKPOINTING_TIMEOUT, Duration.ofDays(1))
                .set(
                        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        if (endless) {
            // Counts that grow for years must not fill the heap, nor be written whole twice a minute.
            defaults.set(StateBackendOptions.STATE_BACKEND, "rocksdb")
                    .set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true);
        }
        if (!endless && !cluster.settings().contains(CheckpointingOptions.CHECKPOINTING_INTERVAL)) {
            // Flink would take the first at a random moment of the interval.
            defaults.set(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS, FOR_FILES);
        }
        Configuration required = StreamJob.requiredConfiguration();
        boolean embedded = cluster.mode() == Cluster.Mode.EMBEDDED;
        if (embedded || !cluster.settings().contains(CheckpointingOptions.CHECKPOINTS_DIRECTORY)) {
            required.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, checkpoints.pointer());
        }
        if (embedded && endless) {
            defaults.set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
                    .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, 30)
                    .set(
                            RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_RESET_BACKOFF_THRESHOLD,
                            Duration.ofMinutes(10));
        }
        if (start != null) {
            // Another kind of input or sink leaves its operators' state unclaimed. The counts are never among it.
            required.set(StateRecoveryOptions.SAVEPOINT_PATH, start.pointer())
                    .set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true)
                    .addAll(start.requiredConfiguration());
        }
        return cluster.environment(defaults, required);
    }
}
