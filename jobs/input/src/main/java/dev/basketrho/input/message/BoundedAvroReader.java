package dev.basketrho.input.message;

import dev.basketrho.input.file.AvroRecords;
import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/** Decodes one Avro value from a message. It walks the bytes first, so that a garbled length allocates nothing. */
final class BoundedAvroReader {
    private final Schema schema;
    private final GenericDatumReader<Object> reader;
    private int valuesLeft;

    BoundedAvroReader(Schema schema) {
        this.schema = schema;
        reader = new GenericDatumReader<>(schema, schema, AvroRecords.withLogicalTypes());
    }

    /** Empty unless the bytes from {@code start} are exactly one record of the schema. */
    Optional<Map<?, ?>> decode(byte[] message, int start) {
        Supplier<BinaryDecoder> bytes =
                () -> DecoderFactory.get().binaryDecoder(message, start, message.length - start, null);
        try {
            BinaryDecoder walked = bytes.get();
            valuesLeft = MessageReader.MAX_MESSAGE_BYTES;
            walk(schema, walked);
            return walked.isEnd() && AvroRecords.plain(reader.read(null, bytes.get())) instanceof Map<?, ?> record
                    ? Optional.of(record)
                    : Optional.empty();
        } catch (IOException | RuntimeException | StackOverflowError notOfThisSchema) {
            return Optional.empty();
        }
    }

    /** Avro's own skipping would jump over a list without checking its length. */
    private void walk(Schema type, BinaryDecoder in) throws IOException {
        // Nulls and empty records take no bytes, so only this ends a list of them.
        if (valuesLeft-- == 0) {
            throw new EOFException();
        }
        switch (type.getType()) {
            case RECORD -> {
                for (Schema.Field field : type.getFields()) {
                    walk(field.schema(), in);
                }
            }
            case UNION -> walk(type.getTypes().get(in.readIndex()), in);
            case ARRAY, MAP -> {
                boolean keyed = type.getType() == Schema.Type.MAP;
                for (long left = in.readArrayStart(); left > 0; left = left == 1 ? in.arrayNext() : left - 1) {
                    if (keyed) {
                        in.skipString();
                    }
                    walk(keyed ? type.getValueType() : type.getElementType(), in);
                }
            }
            default -> GenericDatumReader.skip(type, in);
        }
    }
}
