package dev.basketrho.run.folder;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.stream.kafka.TopicIds;
import dev.basketrho.stream.state.RankerHistory;
import dev.basketrho.stream.state.SavepointInfo;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a run takes over from the state that it goes on with, besides the settings.
 *
 * @param topics those that any run has read
 * @param begun the moment that {@code --kafka-start latest} means, which stays put while a command has to be repeated
 * @param isResumed whether that state is from an earlier attempt at this run
 */
@Internal
public record Inheritance(
        RankerHistory ranker, List<String> topics, Map<String, String> topicIds, Instant begun, boolean isResumed) {
    /** Where Flink recovers a checkpoint that the client never sees, the folder's note stands in for it. */
    public static Inheritance of(
            StartFinder.Request run, StreamFolder.Start start, StreamFolder folder, boolean isRecoveredByFlink)
            throws Exception {
        SavepointInfo savepoint = start.savepoint();
        Optional<Submission> last = folder.lastSubmission();
        boolean isRepeat = !run.overwrites() && folder.unfinished().equals(Optional.of(run.fingerprint()));
        Instant begun = last.filter(job ->
                        isRepeat && (savepoint == null || !savepoint.input().hasKafkaPositions()))
                .map(Submission::begun)
                .orElseGet(Instant::now);
        Optional<Submission> recovered = last.filter(job -> start.isResumed()
                && isRecoveredByFlink
                && (savepoint == null || job.given().equals(run.given())));
        if (recovered.isPresent()) {
            Map<String, String> ids = recovered.get().topicIds();
            return new Inheritance(recovered.get().ranker(), List.copyOf(ids.keySet()), ids, begun, start.isResumed());
        }
        if (savepoint != null) {
            return new Inheritance(
                    RankerHistory.of(savepoint),
                    savepoint.manifest().getTopics(),
                    TopicIds.in(savepoint),
                    begun,
                    start.isResumed());
        }
        // A live job of format 1 left no note, and has counted no basket from after the present.
        RankerHistory ranker = start.isResumed()
                ? new RankerHistory(System.currentTimeMillis(), false, MustMatch.NONE)
                : RankerHistory.NONE;
        return new Inheritance(ranker, List.of(), Map.of(), begun, start.isResumed());
    }

    public List<String> topicsWith(List<String> more) {
        return Stream.concat(topics.stream(), more.stream()).distinct().toList();
    }
}
