package dev.basketrho.stream;

import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.alert.AlertSettings;
import dev.basketrho.stream.job.Pipeline;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.RecordSinks;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Receipts in; counts in keyed state; rho, lists and alerts out, as each window closes. {@link Pipeline} has the stages. */
@Internal
public final class StreamJob {
    public static final String NAME = "basketrho stream";

    private StreamJob() {}

    /** The settings that the job's correctness rests on. They override the user's. */
    public static Configuration requiredConfiguration() {
        return new Configuration()
                .set(PipelineOptions.MAX_PARALLELISM, StreamSettings.KEY_GROUPS)
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.AUTO_GENERATE_UIDS, false)
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING)
                .set(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE)
                .set(CheckpointingOptions.ENABLE_UNALIGNED, false);
    }

    /** With no catalog for the ranker, and no fallback lists. */
    public static void define(
            StreamExecutionEnvironment env,
            Manifest manifest,
            Receipts receipts,
            AlertSettings alerting,
            RecordSinks sinks) {
        Pipeline.ofManifest(env, manifest, receipts, alerting).writeTo(sinks, false, JobNotes.NONE);
    }
}
