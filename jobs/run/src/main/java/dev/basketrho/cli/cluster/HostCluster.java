package dev.basketrho.cli.cluster;

import dev.basketrho.core.Internal;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.client.deployment.application.executors.EmbeddedExecutor;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.runtime.jobmanager.HighAvailabilityMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The cluster for which Flink itself is running this program, through {@code flink run} or in application mode. */
@Internal
public final class HostCluster extends RemoteCluster {
    public HostCluster(Configuration user) {
        super(
                Configuration.fromMap(StreamExecutionEnvironment.getExecutionEnvironment()
                        .getConfiguration()
                        .toMap()),
                user);
    }

    @Override
    public Mode mode() {
        if (!EmbeddedExecutor.NAME.equals(settings().get(DeploymentOptions.TARGET))) {
            return Mode.SESSION;
        }
        return HighAvailabilityMode.isHighAvailabilityModeActivated(settings())
                ? Mode.HIGHLY_AVAILABLE_APPLICATION
                : Mode.APPLICATION;
    }

    @Override
    public StreamExecutionEnvironment environment(Configuration defaults, Configuration required) {
        Configuration job = JobSettings.merge(defaults, settings(), required);
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(job);
        if (job.get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.BATCH) {
            // These are meant for an application's one job, and the analysis is several.
            Configuration merged = (Configuration) env.getConfiguration();
            merged.removeConfig(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID);
            merged.removeConfig(StateRecoveryOptions.SAVEPOINT_PATH);
        }
        return env;
    }
}
