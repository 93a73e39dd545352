package dev.basketrho.cli.cluster;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.FlinkVersionCheck;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.client.deployment.ClusterClientFactory;
import org.apache.flink.client.deployment.ClusterDescriptor;
import org.apache.flink.client.deployment.ClusterRetrieveException;
import org.apache.flink.client.deployment.DefaultClusterClientServiceLoader;
import org.apache.flink.client.program.ClusterClient;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.runtime.client.JobStatusMessage;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.rest.messages.EmptyMessageParameters;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.apache.flink.runtime.rest.messages.JobExceptionsHeaders;
import org.apache.flink.runtime.rest.messages.job.JobExceptionsMessageParameters;
import org.jspecify.annotations.Nullable;

/** A cluster that this process has not started. It is asked through Flink's own client, so that its security settings hold. */
@Internal
public abstract sealed class RemoteCluster implements Cluster permits HostCluster, SessionCluster {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Duration VERSION_PATIENCE = Duration.ofSeconds(15);

    private final Configuration settings;
    private @Nullable ClusterClient<Object> client;

    RemoteCluster(Configuration own, Configuration user) {
        settings = JobSettings.merge(own, user);
    }

    @Override
    public Configuration settings() {
        return settings;
    }

    private synchronized ClusterClient<Object> client() throws ClusterRetrieveException {
        if (client == null) {
            ClusterClientFactory<Object> factory =
                    new DefaultClusterClientServiceLoader().getClusterClientFactory(settings);
            try (ClusterDescriptor<Object> cluster = factory.createClusterDescriptor(settings)) {
                client = cluster.retrieve(requireNonNull(factory.getClusterId(settings)))
                        .getClusterClient();
            }
        }
        return client;
    }

    /**
     * Refuses a session cluster of another Flink version, which may differ from that of {@code flink run}. An application has the
     * version of this process. A cluster that does not answer is left for the submission to report.
     */
    public void requireSupportedVersion() throws InterruptedException {
        if (mode() != Mode.SESSION) {
            return;
        }
        String place;
        String version;
        try {
            if (!(client() instanceof RestClusterClient<?> rest)) {
                return;
            }
            version = rest.sendRequest(
                            new VersionRequest(), EmptyMessageParameters.getInstance(), EmptyRequestBody.getInstance())
                    .get(VERSION_PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .version();
            place = "The Flink cluster at " + rest.getWebInterfaceURL();
        } catch (ClusterRetrieveException | ExecutionException | TimeoutException | IllegalStateException unanswered) {
            // Flink throws the last for a target that has no client, as with `flink run -t local`.
            return;
        }
        FlinkVersionCheck.require(place, version);
    }

    @Override
    public String address() {
        return settings.get(HighAvailabilityOptions.HA_CLUSTER_ID) + "@"
                + settings.getOptional(RestOptions.ADDRESS).orElse("") + ":" + settings.get(RestOptions.PORT) + " "
                + settings.getString("kubernetes.cluster-id", "") + settings.getString("yarn.application.id", "");
    }

    /** Empty if the cluster does not know the job. Only a session cluster can be asked. */
    private Optional<JobStatus> status(JobID job) throws Exception {
        if (mode() != Mode.SESSION) {
            return Optional.empty();
        }
        return client().listJobs().get().stream()
                .filter(known -> known.getJobId().equals(job))
                .map(JobStatusMessage::getJobState)
                .findFirst();
    }

    @Override
    public Optional<JobView> view(JobID job) throws Exception {
        Optional<JobStatus> status = status(job);
        if (status.isEmpty()) {
            return Optional.empty();
        }
        SortedMap<Long, Throwable> failures = new TreeMap<>();
        boolean waitsForSlots = false;
        if (status.get() != JobStatus.INITIALIZING && client() instanceof RestClusterClient<?> rest) {
            JobExceptionsMessageParameters ofJob = new JobExceptionsMessageParameters();
            ofJob.jobPathParameter.resolve(job);
            rest.sendRequest(JobExceptionsHeaders.getInstance(), ofJob, EmptyRequestBody.getInstance())
                    .get()
                    .getExceptionHistory()
                    .getEntries()
                    .forEach(entry -> failures.put(entry.getTimestamp(), JobView.failureIn(entry.getStacktrace())));
            Map<ExecutionState, Integer> tasks = rest.getJobDetails(job).get().getJobVerticesPerState();
            waitsForSlots = !status.get().isGloballyTerminalState()
                    && status.get() != JobStatus.RESTARTING
                    && Stream.of(ExecutionState.DEPLOYING, ExecutionState.INITIALIZING, ExecutionState.RUNNING)
                            .allMatch(state -> tasks.getOrDefault(state, 0) == 0);
        }
        return Optional.of(new JobView(status.get(), waitsForSlots, failures));
    }

    /** Returns once its slots are free. */
    @Override
    public void cancel(JobID job) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (boolean asked = false;
                status(job).filter(status -> !status.isGloballyTerminalState()).isPresent();
                asked = true) {
            if (System.nanoTime() - deadline > 0) {
                throw new RunFailedException(
                        "The job " + job + " has not stopped in time. Cancel it with `flink cancel`.");
            }
            if (!asked) {
                // It may have ended by itself since.
                client().cancel(job).exceptionally(ended -> null).get();
            }
            Thread.sleep(200);
        }
    }

    @Override
    public synchronized void close() {
        if (client != null) {
            client.close();
        }
    }
}
