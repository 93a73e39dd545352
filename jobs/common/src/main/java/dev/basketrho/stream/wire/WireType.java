package dev.basketrho.stream.wire;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Makes the Flink type of a record that only travels between operators. */
@Internal
public final class WireType {
    /** Writes one value. */
    public interface Writer<T> extends Serializable {
        void write(T value, DataOutputView out) throws IOException;
    }

    /** Reads one value. */
    public interface Reader<T> extends Serializable {
        T read(DataInputView in) throws IOException;
    }

    private WireType() {}

    public static <T> TypeInformation<T> of(Class<T> type, Writer<T> writer, Reader<T> reader) {
        return new ExplicitType<>(type, new WireSerializer<>(writer, reader));
    }

    /** Puts one value into a block. */
    public interface BlockWriter<T> extends Serializable {
        void write(T value, ByteSink out);
    }

    /** Takes one value from a block. */
    public interface BlockReader<T> extends Bytes.BlockReader<T>, Serializable {}

    /** The quick way, for a value with many parts. */
    public static <T> TypeInformation<T> inBlocks(Class<T> type, BlockWriter<T> writer, BlockReader<T> reader) {
        return of(
                type,
                (value, out) -> {
                    ByteSink block = Bytes.sink();
                    writer.write(value, block);
                    Bytes.writeBlock(block, out);
                },
                in -> Bytes.readBlock(in, reader));
    }

    /** By Java serialization, which suits records that are few, or mostly arrays. */
    public static <T extends Serializable> TypeInformation<T> serializable(Class<T> type) {
        return of(type, Bytes::writeObject, in -> Bytes.readObject(in, type));
    }

    private static final class WireSerializer<T> extends ImmutableSerializer<T> {
        private static final long serialVersionUID = 1L;

        private final Writer<T> writer;
        private final Reader<T> reader;

        WireSerializer(Writer<T> writer, Reader<T> reader) {
            this.writer = writer;
            this.reader = reader;
        }

        @Override
        public void serialize(T value, DataOutputView out) throws IOException {
            writer.write(value, out);
        }

        @Override
        public T deserialize(DataInputView in) throws IOException {
            return reader.read(in);
        }

        @Override
        public TypeSerializerSnapshot<T> snapshotConfiguration() {
            throw new UnsupportedOperationException("A wire type has no stable format, and must not be kept in state.");
        }
    }
}
