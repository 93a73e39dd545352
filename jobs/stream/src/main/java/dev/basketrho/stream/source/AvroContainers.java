package dev.basketrho.stream.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.lang.reflect.Field;
import java.util.function.Function;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** Stores one Avro record with its schema, so that a later schema can still read it. */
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
        try (DataFileStream<R> reader = new DataFileStream<>(
                new ByteArrayInputStream(bytes, start, bytes.length - start), new SpecificDatumReader<>(type))) {
            return reader.next();
        } finally {
            releaseThread();
        }
    }

    /** For a part of the job that holds Avro records, as the JobManager unpacks it. */
    static void readFields(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        releaseThread();
    }

    /** Avro leaves a cache on each thread that has read. On a JobManager's, it would keep every job's classes loaded. */
    private static void releaseThread() {
        try {
            Field cache = GenericDatumReader.class.getDeclaredField("RESOLVER_CACHE");
            cache.setAccessible(true);
            ((ThreadLocal<?>) cache.get(null)).remove();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Avro's reader has changed.", e);
        }
    }
}
