package dev.basketrho.lookup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.input.message.SchemaRegistry;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.sink.RecordFormat;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/** Decodes one kind of record as any release has written it: JSON, or Avro that is plain, framed or in a file. */
final class RecordDecoder<T extends SpecificRecordBase> {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Schema schema;
    private final SpecificData data;
    private final DatumReader<T> plain;

    /** Release 0.1.0 wrote {@code related} without its last field. */
    private final DatumReader<T> shorter;

    RecordDecoder(Output<T> output) {
        schema = output.schema();
        data = SpecificData.getForClass(output.type());
        plain = new SpecificDatumReader<>(schema, schema, data);
        shorter = new SpecificDatumReader<>(
                Schema.createRecord(
                        schema.getName(),
                        null,
                        schema.getNamespace(),
                        false,
                        schema.getFields().stream()
                                .filter(field -> !field.name().equals("basis"))
                                .map(field -> new Schema.Field(field, field.schema()))
                                .toList()),
                schema,
                data);
    }

    /** Plain Avro starts with a time, whose first byte is neither a brace nor a zero. */
    SpecificRecord ofMessage(byte[] value) throws IOException {
        if (value.length > 0 && value[0] == '{') {
            return ofJson(JSON.readTree(value));
        }
        int start = value.length > SchemaRegistry.FRAME_BYTES && value[0] == 0 ? SchemaRegistry.FRAME_BYTES : 0;
        try {
            return plain.read(null, DecoderFactory.get().binaryDecoder(value, start, value.length - start, null));
        } catch (EOFException endsEarlier) {
            return shorter.read(null, DecoderFactory.get().binaryDecoder(value, start, value.length - start, null));
        }
    }

    void readFile(Place file, Consumer<SpecificRecord> records) throws IOException {
        try (InputStream in = new BufferedInputStream(file.read(), 1 << 16)) {
            if (file.name().endsWith("." + RecordFormat.JSONL.extension())) {
                MappingIterator<JsonNode> lines = JSON.readerFor(JsonNode.class).readValues(in);
                while (lines.hasNextValue()) {
                    records.accept(ofJson(lines.nextValue()));
                }
            } else {
                try (DataFileStream<T> stream =
                        new DataFileStream<>(in, new SpecificDatumReader<T>(null, schema, data))) {
                    stream.forEach(records);
                }
            }
        }
    }

    private SpecificRecord ofJson(JsonNode json) {
        return (SpecificRecord) convert(json, schema);
    }

    private Object convert(JsonNode json, Schema type) {
        return switch (type.getType()) {
            case RECORD -> {
                SpecificRecord record = (SpecificRecord) data.newRecord(null, type);
                for (Schema.Field field : type.getFields()) {
                    record.put(
                            field.pos(),
                            field.hasDefaultValue() && !json.has(field.name())
                                    ? data.getDefaultValue(field)
                                    : convert(json.required(field.name()), field.schema()));
                }
                yield record;
            }
            case ARRAY ->
                json.valueStream()
                        .map(element -> convert(element, type.getElementType()))
                        .toList();
            case ENUM -> data.createEnum(json.asText(), type);
            case LONG -> Instant.parse(json.asText());
            case DOUBLE -> json.asDouble();
            default -> json.asText();
        };
    }
}
