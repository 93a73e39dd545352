package dev.basketrho.cli.cluster;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.JobID;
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
public final class HostCluster implements Cluster {
    private final Configuration settings;
    private final RemoteJobs jobs;

    public HostCluster(Configuration user) {
        settings = Configuration.fromMap(StreamExecutionEnvironment.getExecutionEnvironment()
                .getConfiguration()
                .toMap());
        settings.addAll(user);
        jobs = new RemoteJobs(settings);
    }

    @Override
    public Mode mode() {
        if (!EmbeddedExecutor.NAME.equals(settings.get(DeploymentOptions.TARGET))) {
            return Mode.SESSION;
        }
        return HighAvailabilityMode.isHighAvailabilityModeActivated(settings)
                ? Mode.HIGHLY_AVAILABLE_APPLICATION
                : Mode.APPLICATION;
    }

    @Override
    public Configuration settings() {
        return settings;
    }

    @Override
    public StreamExecutionEnvironment environment(Configuration defaults, Configuration required) {
        Configuration job = new Configuration();
        List.of(defaults, settings, required).forEach(job::addAll);
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(job);
        if (job.get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.BATCH) {
            // These are meant for an application's one job, and the analysis is several.
            Configuration merged = (Configuration) env.getConfiguration();
            merged.removeConfig(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID);
            merged.removeConfig(StateRecoveryOptions.SAVEPOINT_PATH);
        }
        return env;
    }

    @Override
    public Optional<JobView> view(JobID job) throws Exception {
        return mode() == Mode.SESSION ? jobs.view(job) : Optional.empty();
    }

    @Override
    public void cancel(JobID job) throws Exception {
        if (mode() == Mode.SESSION) {
            jobs.cancel(job);
        }
    }

    @Override
    public String address() {
        return jobs.address();
    }

    @Override
    public void close() {
        jobs.close();
    }
}
