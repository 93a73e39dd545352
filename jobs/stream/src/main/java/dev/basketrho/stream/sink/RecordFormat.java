package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import java.util.Locale;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.formats.avro.AvroWriterFactory;

/** How records are encoded. */
@Internal
public enum RecordFormat {
    AVRO,
    JSONL;

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    <T extends SpecificRecordBase> BulkWriter.Factory<T> writers(Class<T> type) {
        return this == AVRO ? avroWriters(type) : JsonLinesWriter::new;
    }

    /** Avro's default encoder has no buffer, and takes a lock for each field. */
    private static <T extends SpecificRecordBase> BulkWriter.Factory<T> avroWriters(Class<T> type) {
        return new AvroWriterFactory<>(file -> new DataFileWriter<>(
                        new SpecificDatumWriter<T>(SpecificData.get().getSchema(type), withGeneratedCoders(type)))
                .setEncoder(block -> EncoderFactory.get().binaryEncoder(block, null))
                .create(SpecificData.get().getSchema(type), file));
    }

    /** A copy of the type's model that lets the generated classes write themselves, where they can. */
    private static SpecificData withGeneratedCoders(Class<?> type) {
        SpecificData model = new SpecificData(type.getClassLoader());
        SpecificData.getForClass(type).getConversions().forEach(model::addLogicalTypeConversion);
        model.setCustomCoders(true);
        return model;
    }
}
