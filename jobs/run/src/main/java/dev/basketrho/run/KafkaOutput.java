package dev.basketrho.run;

import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.StreamFolder;
import dev.basketrho.run.input.Brokers;
import dev.basketrho.stream.kafka.KafkaSinks;
import dev.basketrho.stream.kafka.OutputTopic;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.Total;
import java.util.ArrayList;
import java.util.List;

/** The topics of --sink. */
record KafkaOutput(KafkaSinks sinks, Terminal terminal) {
    /** Creates those that are missing. Returns the empty ones that lack lists which the job holds as sent. */
    List<JobNotes.Loss> prepare(boolean withFallbacks, StreamFolder.Start start, boolean isRecoveredByFlink)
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
