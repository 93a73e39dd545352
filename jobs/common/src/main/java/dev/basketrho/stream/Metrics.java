package dev.basketrho.stream;

import dev.basketrho.core.Internal;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.MetricGroup;

/** Where the job's metrics live: Prometheus sees {@code flink_taskmanager_job_task_operator_basketrho_NAME}. */
@Internal
public final class Metrics {
    /** The names of the two running totals that a client follows. Each names a state, an accumulator and a metric. */
    public static final String LINES_READ = "lines-read";

    public static final String LINES_UNUSABLE = "lines-unusable";

    private Metrics() {}

    public static MetricGroup of(RuntimeContext operator) {
        return within(operator.getMetricGroup());
    }

    public static MetricGroup within(MetricGroup operator) {
        return operator.addGroup("basketrho");
    }
}
