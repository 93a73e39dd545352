package dev.basketrho.run.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.stream.state.RankerHistory;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;

/**
 * The last job that was submitted for a folder, with what a run must know of it when Flink alone has its state.
 *
 * @param begun when its command was first given
 * @param cluster where it runs
 * @param checkpoints the folder of its checkpoints
 * @param given the savepoint that the user named; empty if none
 * @param givenBefore the savepoints that the user named for the earlier jobs of this run
 * @param inputs the {@link InputStamp} of the command
 * @param startedFrom the savepoint or checkpoint that it restored; empty if none
 * @param ignoresCheckpointsUntil the checkpoints that were written up to this time, by their store's clock, belong to another run or
 *     were abandoned by a rewind. With high availability Flink gives every job of a cluster one id, and so one folder
 */
@Internal
public record Submission(
        JobID job,
        Instant begun,
        String cluster,
        String checkpoints,
        String given,
        List<String> givenBefore,
        String inputs,
        String startedFrom,
        long ignoresCheckpointsUntil,
        RankerHistory ranker,
        Map<String, String> topicIds) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Submission parse(String note) throws IOException {
        JsonNode fields = JSON.readTree(note);
        Map<String, String> ids = new HashMap<>();
        fields.path("topic_ids")
                .properties()
                .forEach(topic -> ids.put(topic.getKey(), topic.getValue().asText()));
        return new Submission(
                JobID.fromHexString(fields.path("job").asText()),
                Instant.ofEpochMilli(fields.path("begun_ms").asLong()),
                fields.path("cluster").asText(),
                fields.path("checkpoints").asText(),
                fields.path("given").asText(),
                fields.path("given_before").valueStream().map(JsonNode::asText).toList(),
                fields.path("inputs").asText(),
                fields.path("started_from").asText(),
                fields.path("ignores_checkpoints_until_ms").asLong(),
                new RankerHistory(
                        fields.path("weighed_from_ms").asLong(),
                        fields.path("has_catalog").asBoolean(),
                        new MustMatch(fields.path("must_match")
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList())),
                ids);
    }

    /** Returns the savepoints that the user has named for this job or an earlier one of its run. */
    List<String> everGiven() {
        return Stream.concat(givenBefore.stream(), Stream.of(given))
                .filter(pointer -> !pointer.isEmpty())
                .distinct()
                .toList();
    }

    String toNote() {
        return JSON.createObjectNode()
                .put("job", job.toHexString())
                .put("begun_ms", begun.toEpochMilli())
                .put("cluster", cluster)
                .put("checkpoints", checkpoints)
                .put("given", given)
                .<ObjectNode>set("given_before", JSON.valueToTree(givenBefore))
                .put("inputs", inputs)
                .put("started_from", startedFrom)
                .put("ignores_checkpoints_until_ms", ignoresCheckpointsUntil)
                .put("weighed_from_ms", ranker.weighedFrom())
                .put("has_catalog", ranker.hadCatalog())
                .<ObjectNode>set(
                        "must_match", JSON.valueToTree(ranker.mustMatch().columns()))
                .set("topic_ids", JSON.valueToTree(topicIds))
                .toPrettyString();
    }
}
