package dev.basketrho.input.message;

import dev.basketrho.core.RegistryFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Remembers what a registry has said of each schema id. */
final class RegisteredSchemas {
    private static final int MOST_KEPT = 10_000;
    /** An unknown id is asked for again after this, as the registry may have been restored since. */
    private static final Duration MISS_KEPT = Duration.ofSeconds(10);

    /** Reads what follows a message's frame. */
    interface Format {
        List<Map<?, ?>> read(byte[] message) throws UndecodableException;
    }

    private record Answer(Format format, boolean isMiss, long at) {}

    private final SchemaRegistry registry;
    private final Format json;
    private final Map<Integer, Answer> answers = new HashMap<>();

    RegisteredSchemas(SchemaRegistry registry, Format json) {
        this.registry = registry;
        this.json = json;
    }

    List<Map<?, ?>> read(byte[] framed) throws UndecodableException, IOException {
        int id = ByteBuffer.wrap(framed).getInt(1);
        Answer answer = answers.get(id);
        if (answer == null || (answer.isMiss && System.nanoTime() - answer.at > MISS_KEPT.toNanos())) {
            Optional<SchemaRegistry.Registered> found = id < 0 ? Optional.empty() : registry.find(id);
            Format format = found.map(schema -> formatOf(id, schema))
                    .orElse(refusing(
                            "the registry has no Avro schema " + id + "; check that the producer uses " + registry));
            answer = new Answer(format, found.isEmpty(), System.nanoTime());
            if (answers.size() == MOST_KEPT) {
                answers.clear();
            }
            answers.put(id, answer);
        }
        return answer.format.read(framed);
    }

    private Format formatOf(int id, SchemaRegistry.Registered schema) {
        if (schema.avro() == null) {
            return schema.type().equals("JSON")
                    ? json
                    : refusing(
                            "the registry's " + schema.type() + " schema " + id + " cannot be read; send JSON or Avro");
        }
        BoundedAvroReader reader = new BoundedAvroReader(schema.avro());
        return message -> List.of(reader.decode(message, RegistryFrame.BYTES)
                .orElseThrow(() -> new UndecodableException(
                        "the message does not fit its schema " + id + "; correct the producer")));
    }

    private static Format refusing(String reason) {
        return message -> {
            throw new UndecodableException(reason);
        };
    }
}
