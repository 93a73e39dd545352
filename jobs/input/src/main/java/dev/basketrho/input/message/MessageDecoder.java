package dev.basketrho.input.message;

import dev.basketrho.avro.Receipt;
import dev.basketrho.avro.ReceiptLine;
import dev.basketrho.input.file.JsonRecords;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Tells a message's encoding from its bytes: JSON, Avro behind a registry's frame, or plain Avro. */
public final class MessageDecoder {
    /**
     * Where Avro messages get their schemas.
     *
     * @param writerSchema in JSON; null for the project's own ReceiptLine and Receipt
     */
    public record Schemas(
            @Nullable String writerSchema, @Nullable SchemaRegistry registry) implements Serializable {
        public static final Schemas OWN = new Schemas(null, null);
    }

    private static final int MOST_SCHEMAS_KEPT = 10_000;

    private final List<BoundedAvroReader> plainReaders;
    private final @Nullable SchemaRegistry registry;
    private final Map<Integer, Optional<BoundedAvroReader>> registered = new HashMap<>();
    private final String plainFault;

    MessageDecoder(Schemas schemas) {
        String given = schemas.writerSchema;
        registry = schemas.registry;
        plainReaders = (given == null
                        ? Stream.of(ReceiptLine.getClassSchema(), Receipt.getClassSchema())
                        : Stream.of(new Schema.Parser().parse(given)))
                .map(BoundedAvroReader::new)
                .toList();
        plainFault = "the message is neither JSON nor Avro of "
                + (given == null ? "ReceiptLine.avsc or Receipt.avsc" : "the --avro-schema")
                + "; correct the producer, or give its --avro-schema or --schema-registry";
    }

    /** The records in a message: one, or those of a JSON array. */
    List<Map<?, ?>> decode(byte[] message) throws UndecodableException, IOException {
        if (message[0] == 0 && message.length > SchemaRegistry.FRAME_BYTES) {
            Optional<Map<?, ?>> record = registry == null
                    ? plain(message, SchemaRegistry.FRAME_BYTES)
                    : Optional.of(framed(message, registry));
            return List.of(record.orElseThrow(() -> new UndecodableException(plainFault)));
        }
        String fault = plainFault;
        if (JsonRecords.startsLikeJson(message)) {
            try {
                return objects(JsonRecords.parse(message));
            } catch (IOException e) {
                fault = JsonRecords.describe(e, "send one whole object in each message");
            }
        }
        Optional<Map<?, ?>> record = plain(message, 0);
        if (record.isEmpty()) {
            throw new UndecodableException(fault);
        }
        return List.of(record.get());
    }

    private static List<Map<?, ?>> objects(@Nullable Object json) throws UndecodableException {
        List<Map<?, ?>> records = new ArrayList<>(1);
        for (Object element : json instanceof List<?> list ? list : Collections.singletonList(json)) {
            if (!(element instanceof Map<?, ?> record)) {
                throw new UndecodableException("this is not a JSON object; send one for each line or basket");
            }
            records.add(record);
        }
        return records;
    }

    private Optional<Map<?, ?>> plain(byte[] message, int start) {
        return plainReaders.stream()
                .flatMap(reader -> reader.decode(message, start).stream())
                .findFirst();
    }

    private Map<?, ?> framed(byte[] message, SchemaRegistry schemas) throws UndecodableException, IOException {
        int id = ByteBuffer.wrap(message).getInt(1);
        Optional<BoundedAvroReader> reader = registered.getOrDefault(id, Optional.empty());
        // An unknown id is asked for again, as the registry may have been restored since.
        if (reader.isEmpty()) {
            reader = id < 0 ? reader : schemas.find(id).map(BoundedAvroReader::new);
            if (reader.isPresent() && registered.size() < MOST_SCHEMAS_KEPT) {
                registered.put(id, reader);
            }
        }
        return reader.orElseThrow(() -> new UndecodableException(
                        "the registry has no Avro schema " + id + "; check that the producer uses " + schemas))
                .decode(message, SchemaRegistry.FRAME_BYTES)
                .orElseThrow(() -> new UndecodableException(
                        "the message does not fit its schema " + id + "; correct the producer"));
    }
}
