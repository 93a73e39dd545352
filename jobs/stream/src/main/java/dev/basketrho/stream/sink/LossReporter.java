package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.Metrics;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the log, the metrics and the {@link JobNotes} what one committer could not commit. */
@Internal
public final class LossReporter {
    private static final Logger LOG = LoggerFactory.getLogger(LossReporter.class);

    private final String output;
    private final JobNotes notes;
    private final Counter lost;
    private final Counter unconfirmed;

    public LossReporter(Output<?> output, JobNotes notes, CommitterInitContext context) {
        this.output = output.name();
        this.notes = notes;
        MetricGroup metrics = Metrics.within(context.metricGroup());
        lost = metrics.counter("commits_lost");
        unconfirmed = metrics.counter("commits_unconfirmed");
    }

    public void report(JobNotes.Cause cause, String id) {
        JobNotes.Loss loss = new JobNotes.Loss(output, cause, id);
        notes.note(loss);
        if (cause == JobNotes.Cause.EXPIRED) {
            lost.inc();
            LOG.error("{}", loss.describe());
        } else {
            unconfirmed.inc();
            LOG.warn("{}", loss.describe());
        }
    }
}
