package dev.basketrho.stream.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.count.DaySales;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.InstantiationUtil;

/**
 * What serializers share. A value is put together in an array and then written whole, since Flink's views are slow for
 * single bytes. Stored state rests on these encodings, so they can never change.
 */
@Internal
public final class Bytes {
    /** One thread's buffers. */
    private static final class Scratch {
        final ByteSink sink = new ByteSink();
        final TextCache ids = new TextCache();
        byte[] block = new byte[64];

        byte[] fill(DataInputView in, int length) throws IOException {
            if (block.length < length + Long.BYTES) {
                block = new byte[2 * length + Long.BYTES];
            }
            in.readFully(block, 0, length);
            return block;
        }
    }

    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    /** Reads a value from a block, with this thread's cache of ids. */
    public interface BlockReader<T> {
        T read(ByteSource in, TextCache ids);
    }

    private Bytes() {}

    /** This thread's sink, empty. */
    public static ByteSink sink() {
        return SCRATCH.get().sink.clear();
    }

    public static void write(ByteSink bytes, DataOutputView out) throws IOException {
        out.write(bytes.array(), 0, bytes.size());
    }

    /** With its length first. */
    public static void writeBlock(ByteSink bytes, DataOutputView out) throws IOException {
        out.writeInt(bytes.size());
        write(bytes, out);
    }

    public static <T> T readBlock(DataInputView in, BlockReader<T> reader) throws IOException {
        Scratch scratch = SCRATCH.get();
        return reader.read(new ByteSource(scratch.fill(in, in.readInt()), 0), scratch.ids);
    }

    /** As Avro encodes a long. */
    public static void writeLong(long value, DataOutputView out) throws IOException {
        ByteSink bytes = sink();
        bytes.writeLong(value);
        write(bytes, out);
    }

    public static long readLong(DataInputView in) throws IOException {
        long zigzag = 0;
        byte next = -1;
        for (int shift = 0; next < 0; shift += 7) {
            next = in.readByte();
            zigzag |= (next & 0x7FL) << shift;
        }
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    public static int readInt(DataInputView in) throws IOException {
        return Math.toIntExact(readLong(in));
    }

    /** As Avro encodes a string. */
    public static void writeText(String text, DataOutputView out) throws IOException {
        ByteSink bytes = sink();
        bytes.writeText(text);
        write(bytes, out);
    }

    public static String readText(DataInputView in) throws IOException {
        return new String(readBytes(in), UTF_8);
    }

    /** Reads text that repeats, such as a product id, as one shared string. */
    public static String readId(DataInputView in) throws IOException {
        Scratch scratch = SCRATCH.get();
        int length = readInt(in);
        return scratch.ids.decode(scratch.fill(in, length), 0, length);
    }

    /** Writes the quantity, and then the high and low halves of the revenue. */
    public static void writeSales(DaySales sales, ByteSink out) {
        out.writeLong(sales.quantityMicros());
        out.writeLong(sales.revenueHigh());
        out.writeLong(sales.revenueLow());
    }

    /** For the wire only: Java serialization is no format for state. */
    public static void writeObject(Object value, DataOutputView out) throws IOException {
        byte[] bytes = InstantiationUtil.serializeObject(value);
        writeLong(bytes.length, out);
        out.write(bytes);
    }

    public static <T> T readObject(DataInputView in, Class<T> type) throws IOException {
        try {
            return type.cast(InstantiationUtil.deserializeObject(readBytes(in), type.getClassLoader()));
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }

    private static byte[] readBytes(DataInputView in) throws IOException {
        byte[] bytes = new byte[readInt(in)];
        in.readFully(bytes);
        return bytes;
    }

    public static <T> void writeList(List<T> values, ByteSink out, BiConsumer<T, ByteSink> writer) {
        out.writeLong(values.size());
        for (T value : values) {
            writer.accept(value, out);
        }
    }

    public static <T> List<T> readList(ByteSource in, TextCache ids, BlockReader<T> reader) {
        int size = in.readInt();
        List<T> values = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            values.add(reader.read(in, ids));
        }
        return values;
    }

    /** A copy, which leaves the buffer as it was. */
    public static byte[] of(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return bytes;
    }
}
