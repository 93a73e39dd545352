package dev.basketrho.run;

import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.StreamFolder;
import dev.basketrho.run.input.Brokers;
import dev.basketrho.run.input.StreamRequest;
import dev.basketrho.stream.kafka.KafkaSinks;
import dev.basketrho.stream.kafka.OutputTopic;
import dev.basketrho.stream.sink.FolderSinks;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.sink.RecordSinks;
import dev.basketrho.stream.state.Total;
import java.util.ArrayList;
import java.util.List;

/**
 * The folders or topics that a run's records go to.
 *
 * @param missing the outputs that lack records which the job holds as sent
 */
record RecordOutput(RecordSinks sinks, StreamFolder folder, List<JobNotes.Loss> missing) {
    /** Changes nothing in the output folder. */
    static RecordOutput of(
            StreamRequest asked,
            StreamFolder folder,
            StreamFolder.Start start,
            boolean withFallbacks,
            boolean isRecoveredByFlink,
            Terminal terminal)
            throws Exception {
        KafkaSinks topics = asked.kafkaSinks().orElse(null);
        return topics == null
                ? new RecordOutput(new FolderSinks(folder.records(), asked.format()), folder, List.of())
                : new RecordOutput(
                        topics, folder, createTopics(topics, withFallbacks, start, isRecoveredByFlink, terminal));
    }

    boolean isFolders() {
        return sinks instanceof FolderSinks;
    }

    /** Leaves the notes that the job needs. Call it once the output folder is prepared, and before the job starts. */
    void begin() {
        missing.forEach(folder.jobNotes()::note);
    }

    /** Creates those that are missing. Returns the empty ones that lack lists which the job holds as sent. */
    private static List<JobNotes.Loss> createTopics(
            KafkaSinks sinks,
            boolean withFallbacks,
            StreamFolder.Start start,
            boolean isRecoveredByFlink,
            Terminal terminal)
            throws Exception {
        List<Output<?>> outputs = Output.ALL.stream()
                .filter(output -> withFallbacks || !output.equals(Output.FALLBACKS))
                .toList();
        List<OutputTopic> topics = Brokers.ask(() -> sinks.createTopics(outputs), isRecoveredByFlink, terminal)
                .orElse(List.of());
        List<JobNotes.Loss> empty = new ArrayList<>();
        for (OutputTopic topic : topics) {
            if (topic.expiresLists()) {
                terminal.warn(
                        "the topic " + topic.name() + " deletes old messages, and a list is sent only when it changes,"
                                + " so lists will vanish from it. Set its cleanup.policy to compact.");
            }
            if (start.isResumed() || start.savepoint() != null) {
                topic.emptyId()
                        .ifPresent(
                                id -> empty.add(new JobNotes.Loss(topic.output().name(), JobNotes.Cause.EMPTY, id)));
            }
        }
        if (start.savepoint() != null && start.savepoint().total(Total.PRODUCTS_LISTED) > 0) {
            empty.stream()
                    .filter(loss -> loss.output().equals(Output.RELATED.name()))
                    .forEach(loss -> terminal.note(loss.describe()));
        }
        return empty;
    }
}
