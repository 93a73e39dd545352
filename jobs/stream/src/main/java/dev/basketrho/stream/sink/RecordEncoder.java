package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import dev.basketrho.core.RegistryFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Encodes records one at a time. Not thread-safe. */
@Internal
public final class RecordEncoder<T extends SpecificRecordBase> {
    private final RecordFormat format;
    private final DatumWriter<T> avro;
    private final byte[] frame;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Encoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);

    /** @param schemaId puts the registry's frame before Avro */
    public RecordEncoder(Class<T> type, RecordFormat format, @Nullable Integer schemaId) {
        this.format = format;
        avro = new SpecificDatumWriter<>(type);
        frame = schemaId == null ? new byte[0] : RegistryFrame.of(schemaId);
    }

    public byte[] encode(T record) throws IOException {
        if (format == RecordFormat.JSONL) {
            return JsonLinesWriter.toBytes(record);
        }
        bytes.reset();
        bytes.write(frame);
        avro.write(record, encoder);
        encoder.flush();
        return bytes.toByteArray();
    }
}
