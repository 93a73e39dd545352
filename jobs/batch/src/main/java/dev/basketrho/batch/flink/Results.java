package dev.basketrho.batch.flink;

import java.util.function.Consumer;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.CloseableIterator;

/** Runs a job and brings one stream of results back to the client. */
public final class Results {
    private Results() {}

    public static <T> void collect(DataStream<T> results, String jobName, Consumer<T> action) throws Exception {
        try (CloseableIterator<T> each = results.collectAsync()) {
            JobClient job = results.getExecutionEnvironment().executeAsync(jobName);
            each.forEachRemaining(action);
            job.getJobExecutionResult().get();
        }
    }
}
