package dev.basketrho.result.folder;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** Converts the streaming job's records to and from plain JSON, which has times in ISO 8601 and no wrappers for Avro's unions. */
@Internal
public final class RecordJson {
    private RecordJson() {}

    /** Writes a record, or the value of one of its fields. */
    public static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof IndexedRecord record) {
            json.writeStartObject();
            writeFields(record, json);
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object element : list) {
                write(element, json);
            }
            json.writeEndArray();
        } else if (value instanceof Instant || value instanceof Enum<?>) {
            json.writeString(value.toString());
        } else {
            json.writeObject(value);
        }
    }

    /** Writes a record's fields into an object that the caller has begun. */
    public static void writeFields(IndexedRecord record, JsonGenerator json) throws IOException {
        for (Schema.Field field : record.getSchema().getFields()) {
            json.writeFieldName(field.name());
            write(record.get(field.pos()), json);
        }
    }

    /** Returns a record, or the value of one of its fields, as JSON text. */
    public static String toText(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = ResultJson.MAPPER.createGenerator(text)) {
            write(value, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Reads a value of a schema. In these records every union is null or one other type. */
    static @Nullable Object read(JsonNode json, Schema expected, SpecificData data) {
        return switch (expected.getType()) {
            case RECORD -> {
                IndexedRecord record = (IndexedRecord) data.newRecord(null, expected);
                for (Schema.Field field : expected.getFields()) {
                    record.put(
                            field.pos(),
                            field.hasDefaultValue() && !json.has(field.name())
                                    ? data.getDefaultValue(field)
                                    : read(json.required(field.name()), field.schema(), data));
                }
                yield record;
            }
            case UNION -> json.isNull() ? null : read(json, expected.getTypes().get(1), data);
            case ARRAY ->
                json.valueStream()
                        .map(element -> read(element, expected.getElementType(), data))
                        .toList();
            case ENUM -> data.createEnum(json.asText(), expected);
            case LONG -> expected.getLogicalType() == null ? json.asLong() : Instant.parse(json.asText());
            case INT -> json.asInt();
            case DOUBLE -> json.asDouble();
            case BOOLEAN -> json.asBoolean();
            default -> json.asText();
        };
    }
}
