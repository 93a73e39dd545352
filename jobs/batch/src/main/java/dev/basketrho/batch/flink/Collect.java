package dev.basketrho.batch.flink;

import dev.basketrho.core.Internal;
import java.util.function.Consumer;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.CloseableIterator;

/** Runs a job and brings one stream of results back to the client. */
@Internal
public final class Collect {
    private Collect() {}

    public static <T> void each(DataStream<T> results, String jobName, Consumer<T> action) throws Exception {
        try (CloseableIterator<T> arriving = results.collectAsync()) {
            JobClient job = results.getExecutionEnvironment().executeAsync(jobName);
            arriving.forEachRemaining(action);
            job.getJobExecutionResult().get();
        }
    }
}
