package dev.basketrho.stream.kafka;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The ids that the brokers give the topics. An offset means something only under the id that it was read with.
 *
 * @param byName for the topics that are read, and for those that earlier runs have read; some may be unknown
 * @param accepted the ids of new topics that the user wants read in the place of old ones
 */
@Internal
public record TopicIds(Map<String, String> byName, Set<String> accepted) implements Serializable {
    public static final String OPTION = "--kafka-accept-topic";
    private static final String ANOTHER_ID = "it has another id";
    static final TopicIds UNKNOWN = new TopicIds(Map.of(), Set.of());

    /** Those under which a savepoint's positions were read. Format 1 has none. */
    public static Map<String, String> in(SavepointInfo savepoint) throws IOException {
        Optional<StoredOperators.SourceState> state =
                StoredOperators.of(savepoint).sourceState(StateLayout.KAFKA_SOURCE_UID);
        return state.isEmpty()
                ? Map.of()
                : StampedSerializer.idsIn(state.get().version(), state.get().bytes());
    }

    /** Refuses a topic that is not the one that was read, unless the user has accepted it. */
    public static TopicIds following(Map<String, String> before, Map<String, String> now, Set<String> accepted) {
        Map<String, String> all = new HashMap<>(before);
        all.putAll(now);
        TopicIds ids = new TopicIds(all, accepted);
        ids.requireAccepted(before);
        return ids;
    }

    private void requireAccepted(Map<String, String> readUnder) {
        List<String> others = readUnder.keySet().stream()
                .filter(topic -> byName.containsKey(topic)
                        && !Objects.equals(byName.get(topic), readUnder.get(topic))
                        && !accepted.contains(byName.get(topic)))
                .sorted()
                .toList();
        if (!others.isEmpty()) {
            throw replaced(
                    String.join(", ", others),
                    ANOTHER_ID,
                    others.stream().map(byName::get).collect(Collectors.joining(",")));
        }
    }

    /** Whether positions read under this id are to be forgotten. Throws if they do not fit, and the user has not said so. */
    boolean startsAnew(String topic, @Nullable String readUnder) {
        String now = byName.get(topic);
        if (now == null || now.equals(readUnder)) {
            return false;
        }
        if (readUnder != null) {
            requireAccepted(Map.of(topic, readUnder));
        }
        return accepted.contains(now);
    }

    void requireSame(Map<String, String> found) {
        found.forEach((topic, id) -> {
            if (!byName.getOrDefault(topic, id).equals(id)) {
                throw replaced(topic, ANOTHER_ID, id);
            }
        });
    }

    static BadInputException replaced(String topic, String evidence, String id) {
        return new BadInputException(topic + ": this is not the same topic that the job read before (" + evidence
                + "). The topic was deleted and created again, or these are different brokers,"
                + " so the saved offsets do not apply. To read the new topic, add "
                + OPTION + "=" + id
                + ". If it repeats receipts that are already counted, also give --kafka-start a time to start from.");
    }
}
