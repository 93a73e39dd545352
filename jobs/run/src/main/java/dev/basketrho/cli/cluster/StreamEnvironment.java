package dev.basketrho.cli.cluster;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.StreamJob;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import java.time.Duration;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.state.rocksdb.RocksDBConfigurableOptions;
import org.apache.flink.state.rocksdb.RocksDBOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Sets a cluster up for the streaming job. */
@Internal
public final class StreamEnvironment {
    /** A checkpoint of all the pairs costs about as much as counting them, and a run over files can always read again. */
    private static final Duration FOR_FILES = Duration.ofMinutes(5);

    private static final long FEW_LINES = 200_000;

    private StreamEnvironment() {}

    /** {@code checkpoints} is used unless an existing cluster has a folder of its own. */
    public static StreamExecutionEnvironment of(
            Cluster cluster, @Nullable SavepointInfo start, Place checkpoints, boolean endless) {
        return of(cluster, start, checkpoints, endless, 0);
    }

    /** The same for an input that ends after so many lines; 0 if that is not known. */
    public static StreamExecutionEnvironment of(
            Cluster cluster, @Nullable SavepointInfo start, Place checkpoints, boolean endless, long lines) {
        Configuration defaults = new Configuration()
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, endless ? Duration.ofSeconds(30) : FOR_FILES)
                // Besides saving space, this buffers a restore, which otherwise reads a local file byte by byte.
                .set(ExecutionOptions.SNAPSHOT_COMPRESSION, true)
                // A barrier waits for the windows ahead of it, and a backfill can close thousands at once.
                .set(CheckpointingOptions.CHECKPOINTING_TIMEOUT, Duration.ofDays(1))
                // A whole index can be too large for RocksDB's cache, and is then read again for each key.
                .set(RocksDBOptions.USE_PARTITIONED_INDEX_FILTERS, true)
                // Most baskets and many pairs are new, and a filter tells RocksDB so without a search.
                .set(RocksDBConfigurableOptions.USE_BLOOM_FILTER, true)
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
        if (cluster instanceof EmbeddedCluster own && !endless && start == null && lines > 0 && lines < FEW_LINES) {
            // So short a job mostly waits: for buffers to be sent, and for the heartbeat that tells of its end.
            defaults.set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(10));
            own.expectShortJob();
        }
        if (embedded || !cluster.settings().contains(CheckpointingOptions.CHECKPOINTS_DIRECTORY)) {
            required.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, checkpoints.pointer());
        }
        if (!cluster.settings().contains(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID)) {
            required.set(
                    PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID,
                    JobID.generate().toHexString());
        }
        // Flink would restart a job for ever, even one whose client is gone.
        if (embedded == endless) {
            defaults.set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
                    .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, endless ? 30 : 10)
                    .set(
                            RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_RESET_BACKOFF_THRESHOLD,
                            Duration.ofMinutes(10));
        }
        if (start != null) {
            required.set(StateRecoveryOptions.SAVEPOINT_PATH, start.pointer()).addAll(start.requiredConfiguration());
        }
        // Another kind of input or sink leaves its operators' state unclaimed. The counts are never among it.
        required.set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true);
        return cluster.environment(defaults, required);
    }

    /** The id that the job will have. */
    public static JobID jobOf(StreamExecutionEnvironment env) {
        return JobID.fromHexString(env.getConfiguration().get(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID));
    }

    /** The folder that will hold the job's checkpoints. */
    public static Place checkpointsOf(StreamExecutionEnvironment env) {
        Place all = Place.of(env.getConfiguration().get(CheckpointingOptions.CHECKPOINTS_DIRECTORY));
        return env.getConfiguration().get(CheckpointingOptions.CREATE_CHECKPOINT_SUB_DIR)
                ? all.resolve(jobOf(env).toHexString())
                : all;
    }
}
