package dev.basketrho.run.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.message.MessageDecoder;
import dev.basketrho.stream.kafka.KafkaClients;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How topics are to be read.
 *
 * @param start where to begin with no saved position, as --kafka-start gives it; null if it is not given
 * @param acceptedTopics the ids of new topics that are to be read in the place of old ones
 */
@Internal
public record KafkaReading(
        KafkaClients clients,
        MessageDecoder.Schemas schemas,
        @Nullable String start,
        Set<String> acceptedTopics) {
    /** Empty for the earliest message. As a time, "latest" stays put when the job restarts before its first checkpoint. */
    Optional<Instant> startTime(Instant latest) {
        if (start == null || start.equals("earliest")) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    start.equals("latest")
                            ? latest
                            : OffsetDateTime.parse(start).toInstant());
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "--kafka-start is '" + start + "'. Give earliest, latest, or a time like 2025-03-01T00:00:00Z.", e);
        }
    }
}
