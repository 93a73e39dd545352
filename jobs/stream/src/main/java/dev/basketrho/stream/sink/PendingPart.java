package dev.basketrho.stream.sink;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * A file that awaits its commit, as its own file system wrote it down. Any other can then restore it too.
 *
 * @param folder empty where format 1 did not say
 * @param version that of Flink's serializer, which made the bytes
 * @param isRestored whether it may have been committed before
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PendingPart(String folder, int version, byte[] bytes, boolean isRestored) {
    /** Lower versions are those of Flink's serializer, which format 1 used as it is. */
    private static final int OWN_VERSION = 1000;

    static final SimpleVersionedSerializer<PendingPart> SERIALIZER = new SimpleVersionedSerializer<>() {
        @Override
        public int getVersion() {
            return OWN_VERSION;
        }

        @Override
        public byte[] serialize(PendingPart part) throws IOException {
            DataOutputSerializer out = new DataOutputSerializer(256);
            out.writeUTF(part.folder);
            out.writeInt(part.version);
            out.write(part.bytes);
            return out.getCopyOfBuffer();
        }

        @Override
        public PendingPart deserialize(int version, byte[] bytes) throws IOException {
            if (version < OWN_VERSION) {
                return new PendingPart("", version, bytes, true);
            }
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            return new PendingPart(in.readUTF(), in.readInt(), in.readAllBytes(), true);
        }
    };
}
