package dev.basketrho.run.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.state.RankerHistory;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.JobID;

/**
 * The last job that was submitted for a folder, with what a run must know of it when Flink alone has its state.
 *
 * @param begun when its command was first given
 * @param cluster where it runs
 * @param checkpoints the folder of its checkpoints
 * @param given the savepoint that the user named; empty if none
 * @param startedFrom the savepoint or checkpoint that it restored; empty if none
 */
@Internal
public record Submission(
        JobID job,
        Instant begun,
        String cluster,
        String checkpoints,
        String given,
        String startedFrom,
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
                fields.path("started_from").asText(),
                new RankerHistory(
                        fields.path("weighed_from_ms").asLong(),
                        fields.path("has_catalog").asBoolean()),
                ids);
    }

    String toNote() {
        return JSON.createObjectNode()
                .put("job", job.toHexString())
                .put("begun_ms", begun.toEpochMilli())
                .put("cluster", cluster)
                .put("checkpoints", checkpoints)
                .put("given", given)
                .put("started_from", startedFrom)
                .put("weighed_from_ms", ranker.weighedFrom())
                .put("has_catalog", ranker.hadCatalog())
                .set("topic_ids", JSON.valueToTree(topicIds))
                .toPrettyString();
    }
}
