package dev.basketrho.cli.cluster;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.SlotMemory;
import java.util.Optional;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Where the jobs run. */
@Internal
public interface Cluster extends AutoCloseable {
    /** How the cluster stands to this process, which decides who recovers a job. */
    enum Mode {
        /** It lives and dies with this process. */
        EMBEDDED,
        /** It outlives this process, and may still be running what an earlier one submitted. */
        SESSION,
        /** This process is its JobManager. */
        APPLICATION,
        /** The same, and it runs this program again at each failover, and then recovers the job itself. */
        HIGHLY_AVAILABLE_APPLICATION
    }

    Mode mode();

    /** The cluster's own settings, and the user's over them. */
    Configuration settings();

    /** The {@link #settings} override {@code defaults}, and {@code required} overrides them. */
    StreamExecutionEnvironment environment(Configuration defaults, Configuration required);

    /** Empty where only the tasks can tell. */
    default Optional<SlotMemory> memory() {
        return Optional.empty();
    }

    /** Why the job last failed, if the cluster can tell. */
    default Optional<Throwable> lastFailure(JobID job) throws Exception {
        return view(job).map(JobView::failures).filter(all -> !all.isEmpty()).map(all -> all.get(all.lastKey()));
    }

    /** Empty if the cluster does not know the job, or cannot be asked. */
    default Optional<JobView> view(JobID job) throws Exception {
        return Optional.empty();
    }

    /** Ends a job that would outlive this process. Its checkpoints stay. */
    default void cancel(JobID job) throws Exception {}

    /** Tells one session cluster from another. */
    default String address() {
        return "";
    }

    @Override
    default void close() {}
}
