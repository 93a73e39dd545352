package dev.basketrho.stream.sink;

import java.util.Locale;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.formats.avro.AvroWriters;

/** How records are encoded. */
public enum RecordFormat {
    AVRO,
    JSONL;

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    <T extends SpecificRecordBase> BulkWriter.Factory<T> writers(Class<T> type) {
        return this == AVRO ? AvroWriters.forSpecificRecord(type) : JsonLinesWriter::new;
    }
}
