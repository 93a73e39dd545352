package dev.basketrho.stream.sink;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.util.Collection;

/**
 * What the client tells the tasks about the current run. A run begins its outputs with every list, and it lasts across
 * crashes and upgrades for as long as each start continues from the newest state and writes to the same outputs.
 *
 * @param number the value of the records' field {@code run}
 * @param destination identifies the folders or topics that the run writes to
 * @param windowEnd the end of the window under which an operator sends lists if it has never closed one itself, in
 *     epoch milliseconds
 * @param withdrawsAt the event time that the run must reach before it withdraws the products that only earlier runs knew
 * @param readsFiles whether the run reads files to their end, which is sure to come soon. Its lists then wait for the first window, so that
 *     no product gets two records under the window that the savepoint had closed last
 */
@Internal
public record RunNote(int number, String destination, long windowEnd, long withdrawsAt, boolean readsFiles) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String RESENT = "run-";

    /** The entry by which an operator's state records that it has sent everything for this run. */
    public String resendEntry() {
        return RESENT + number;
    }

    /** The entry by which an operator's state records that it has withdrawn the products of earlier runs. */
    public String withdrawalEntry() {
        return "withdrawals-" + number;
    }

    /** Returns the number of the latest run among the entries of an operator's state, or 0 if they name none. */
    public static int latestIn(Collection<String> entries) {
        return entries.stream()
                .filter(entry -> entry.startsWith(RESENT))
                .mapToInt(entry -> Integer.parseInt(entry.substring(RESENT.length())))
                .max()
                .orElse(0);
    }

    static RunNote parse(String text) throws IOException {
        JsonNode fields = JSON.readTree(text);
        return new RunNote(
                fields.path("number").asInt(),
                fields.path("destination").asText(),
                fields.path("window_end_ms").asLong(),
                fields.path("withdraws_at_ms").asLong(),
                fields.path("reads_files").asBoolean());
    }

    String toText() {
        return JSON.createObjectNode()
                .put("number", number)
                .put("destination", destination)
                .put("window_end_ms", windowEnd)
                .put("withdraws_at_ms", withdrawsAt)
                .put("reads_files", readsFiles)
                .toPrettyString();
    }
}
