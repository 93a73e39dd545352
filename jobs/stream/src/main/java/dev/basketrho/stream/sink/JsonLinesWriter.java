package dev.basketrho.stream.sink;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.jspecify.annotations.Nullable;

/** Writes Avro records as plain JSON: times in ISO 8601, and optional values without Avro's union wrapper. */
final class JsonLinesWriter<T extends IndexedRecord> implements BulkWriter<T> {
    // Escaping keeps a line one line for readers that also break at U+0085 and U+2028.
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .rootValueSeparator("")
            .build();

    private final JsonGenerator json;

    JsonLinesWriter(OutputStream out) throws IOException {
        json = JSON.createGenerator(out);
    }

    @Override
    public void addElement(T record) throws IOException {
        write(record);
        json.writeRaw('\n');
    }

    /** One record, with no line break. */
    static byte[] toBytes(IndexedRecord record) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        JsonLinesWriter<IndexedRecord> writer = new JsonLinesWriter<>(bytes);
        writer.write(record);
        writer.json.close();
        return bytes.toByteArray();
    }

    private void write(@Nullable Object value) throws IOException {
        if (value instanceof IndexedRecord record) {
            json.writeStartObject();
            for (Schema.Field field : record.getSchema().getFields()) {
                json.writeFieldName(field.name());
                write(record.get(field.pos()));
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object element : list) {
                write(element);
            }
            json.writeEndArray();
        } else if (value instanceof Instant || value instanceof Enum<?>) {
            json.writeString(value.toString());
        } else {
            json.writeObject(value);
        }
    }

    @Override
    public void flush() throws IOException {
        json.flush();
    }

    @Override
    public void finish() throws IOException {
        flush();
    }
}
