package dev.basketrho.cli;

import dev.basketrho.stream.Progress;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Follows a streaming job to the end of its input, and stops it there with a canonical savepoint. */
final class BoundedJob {
    private static final long POLL_MILLIS = 50;

    private volatile Progress progress = Progress.of(Map.of());

    Progress progress() {
        return progress;
    }

    /** Returns the savepoint, a new folder under {@code parent}. */
    Path runToSavepoint(StreamExecutionEnvironment env, Path parent) throws Exception {
        JobClient job = env.executeAsync("basketrho stream");
        CompletableFuture<JobExecutionResult> result = job.getJobExecutionResult();
        while (!progress.finished()) {
            if (result.isDone()) {
                result.get();
                throw new IllegalStateException("The job ended before its input did.");
            }
            Thread.sleep(POLL_MILLIS);
            progress = Progress.of(job.getAccumulators().get());
        }
        String taken = job.stopWithSavepoint(false, parent.toAbsolutePath().toString(), SavepointFormatType.CANONICAL)
                .get();
        result.get();
        return Path.of(new org.apache.flink.core.fs.Path(taken).toUri());
    }
}
