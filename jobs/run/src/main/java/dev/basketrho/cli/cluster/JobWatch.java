package dev.basketrho.cli.cluster;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.util.ShutdownHookUtil;
import org.slf4j.LoggerFactory;

/** Reports a job's failures, gives it up if they last, and leaves none running on a cluster once its client has gone. */
@Internal
public final class JobWatch implements AutoCloseable {
    public static final String WAITING_FOR_SLOTS =
            "Waiting for slots. If this lasts, the cluster has too few free ones";

    private static final int MOST_FAILURES_WITHOUT_PROGRESS = 4;

    private final Cluster cluster;
    private final JobID job;
    private final boolean mustEnd;
    private final Consumer<Throwable> restarts;
    private final Thread atExit = new Thread(this::cancel);
    private long lastFailure = Long.MIN_VALUE;
    private int failures;

    /** @param mustEnd false for a live job, which outlasts any outage that its restart strategy does */
    public JobWatch(Cluster cluster, JobID job, boolean mustEnd, Consumer<Throwable> restarts) {
        this.cluster = cluster;
        this.job = job;
        this.mustEnd = mustEnd;
        this.restarts = restarts;
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    void noteProgress() {
        failures = 0;
    }

    /** Reports the job's new failures, and throws one that lasts. Returns whether the job is waiting for slots. */
    public boolean look() throws Exception {
        JobView view = cluster.view(job).filter(JobView::isActive).orElse(null);
        if (view == null || view.status() == JobStatus.FAILING) {
            return view != null && view.waitsForSlots();
        }
        for (Map.Entry<Long, Throwable> failure :
                view.failures().tailMap(lastFailure + 1).entrySet()) {
            lastFailure = failure.getKey();
            if (mustEnd && failure.getValue() instanceof BadInputException refusal) {
                throw refusal;
            }
            if (mustEnd && ++failures >= MOST_FAILURES_WITHOUT_PROGRESS) {
                throw new RunFailedException(
                        "The job has failed " + failures + " times without making progress, so it was cancelled."
                                + " Fix the cause, and run the same command again. The last failure was: "
                                + failure.getValue().getMessage());
            }
            restarts.accept(failure.getValue());
        }
        return view.waitsForSlots();
    }

    private void cancel() {
        try {
            cluster.cancel(job);
        } catch (Exception e) {
            LoggerFactory.getLogger(JobWatch.class)
                    .error("The job {} may still hold its slots. Cancel it with `flink cancel`.", job, e);
        }
    }

    @Override
    public void close() {
        cancel();
        ShutdownHookUtil.removeShutdownHook(atExit, "job watch", LoggerFactory.getLogger(JobWatch.class));
    }
}
