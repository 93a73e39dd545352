package dev.basketrho.stream.source;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.wire.AvroFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.function.Function;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** Stores one Avro record with its schema, so that a later schema can still read it. */
@Internal
public final class AvroContainers {
    private AvroContainers() {}

    static <T, R extends SpecificRecord> SimpleVersionedSerializer<T> serializer(
            Class<R> type, Function<T, R> toRecord, Function<R, T> fromRecord) {
        return new SimpleVersionedSerializer<>() {
            @Override
            public int getVersion() {
                return 1;
            }

            @Override
            public byte[] serialize(T value) throws IOException {
                R record = toRecord.apply(value);
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                try (DataFileWriter<R> writer = new DataFileWriter<>(new SpecificDatumWriter<>(type))) {
                    writer.create(record.getSchema(), bytes).append(record);
                }
                return bytes.toByteArray();
            }

            @Override
            public T deserialize(int version, byte[] bytes) throws IOException {
                return fromRecord.apply(read(type, bytes, 0));
            }
        };
    }

    public static <R extends SpecificRecord> R read(Class<R> type, byte[] bytes, int start) throws IOException {
        return AvroFile.read(type, bytes, start);
    }

    /** For a part of the job that holds Avro records, as the JobManager unpacks it. */
    static void readFields(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        AvroFile.releaseThread();
    }
}
