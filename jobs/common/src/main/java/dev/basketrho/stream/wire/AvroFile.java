package dev.basketrho.stream.wire;

import dev.basketrho.core.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;

/** Reads an Avro container that holds one record. */
@Internal
public final class AvroFile {
    private AvroFile() {}

    public static <R extends SpecificRecord> R read(Class<R> type, byte[] bytes, int start) throws IOException {
        try (DataFileStream<R> reader = new DataFileStream<>(
                new ByteArrayInputStream(bytes, start, bytes.length - start), new SpecificDatumReader<>(type))) {
            return reader.next();
        } finally {
            releaseThread();
        }
    }

    /** Avro leaves a cache on each thread that has read. On a JobManager's, it would keep every job's classes loaded. */
    public static void releaseThread() {
        try {
            Field cache = GenericDatumReader.class.getDeclaredField("RESOLVER_CACHE");
            cache.setAccessible(true);
            ((ThreadLocal<?>) cache.get(null)).remove();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Avro's reader has changed.", e);
        }
    }
}
