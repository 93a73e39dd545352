package dev.basketrho.run;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.JobWatch;
import dev.basketrho.cli.cluster.RunFailedException;
import dev.basketrho.core.BadInputException;
import dev.basketrho.run.console.Failures;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.BlasWarning;
import java.util.Optional;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.JobListener;
import org.jspecify.annotations.Nullable;

/** Watches each of the analysis' jobs in turn. */
final class AnalysisWatch implements JobListener, AutoCloseable {
    private final Cluster cluster;
    private final Terminal terminal;
    private @Nullable JobWatch current;
    private @Nullable JobClient latest;
    private @Nullable Exception lasting;

    AnalysisWatch(Cluster cluster, Terminal terminal) {
        this.cluster = cluster;
        this.terminal = terminal;
    }

    @Override
    public synchronized void onJobSubmitted(@Nullable JobClient job, @Nullable Throwable refusal) {
        close();
        latest = job;
        current = job == null
                ? null
                : new JobWatch(
                        cluster,
                        job.getJobID(),
                        true,
                        failure -> terminal.warn(
                                "the job restarts after this failure: " + Failures.describe(failure, false)));
    }

    @Override
    public void onJobExecuted(@Nullable JobExecutionResult result, @Nullable Throwable failure) {}

    /** The stage, unless the job waits for slots. A lasting failure cancels the job. */
    synchronized String status(String stage) {
        if (current == null || cluster.mode() != Cluster.Mode.SESSION) {
            return stage;
        }
        try {
            return current.look() ? JobWatch.WAITING_FOR_SLOTS : stage;
        } catch (BadInputException | RunFailedException e) {
            lasting = e;
            close();
        } catch (InterruptedException done) {
            Thread.currentThread().interrupt();
        } catch (Exception e) {
            terminal.warn("the job's status cannot be read from the cluster: " + Failures.describe(e, false));
        }
        return stage;
    }

    /** Passes on what the last job's tasks could only log. Call this when that job has finished. */
    synchronized void passOnBlasWarning() {
        if (latest != null && cluster.mode() != Cluster.Mode.EMBEDDED) {
            latest.getAccumulators()
                    .thenApply(BlasWarning::in)
                    // The analysis is complete, and must not fail for the sake of a warning.
                    .exceptionally(unanswered -> Optional.empty())
                    .join()
                    .ifPresent(terminal::warnOnce);
        }
    }

    /** Why the job was cancelled, if it was. */
    synchronized Exception causeOf(Exception failure) {
        return lasting == null ? failure : lasting;
    }

    @Override
    public synchronized void close() {
        if (current != null) {
            current.close();
            current = null;
        }
    }
}
