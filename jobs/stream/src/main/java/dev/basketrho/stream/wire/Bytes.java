package dev.basketrho.stream.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.TextCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.InstantiationUtil;

/** The encodings that serializers share. Those of stored state rest on them, so they can never change. */
public final class Bytes {
    private static final TextCache IDS = new TextCache();

    private Bytes() {}

    /** Avro's encoding of a long: zigzag, then seven bits a byte, lowest first. */
    public static void writeLong(long value, DataOutputView out) throws IOException {
        long rest = value << 1 ^ value >> 63;
        while ((rest & ~0x7FL) != 0) {
            out.writeByte(((int) rest & 0x7F) | 0x80);
            rest >>>= 7;
        }
        out.writeByte((int) rest);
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

    /** Avro's encoding of a string: its length in bytes, then UTF-8. */
    public static void writeText(String text, DataOutputView out) throws IOException {
        if (text.isEmpty()) {
            out.writeByte(0);
            return;
        }
        byte[] bytes = text.getBytes(UTF_8);
        writeLong(bytes.length, out);
        out.write(bytes);
    }

    public static String readText(DataInputView in) throws IOException {
        byte[] bytes = readBytes(in);
        return bytes.length == 0 ? "" : new String(bytes, UTF_8);
    }

    /** Reads text that repeats, such as a product id, as one shared string. */
    public static String readId(DataInputView in) throws IOException {
        byte[] bytes = readBytes(in);
        return IDS.decode(bytes, 0, bytes.length);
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

    public static <T> void writeList(List<T> values, DataOutputView out, WireType.Writer<T> writer) throws IOException {
        writeLong(values.size(), out);
        for (T value : values) {
            writer.write(value, out);
        }
    }

    public static <T> List<T> readList(DataInputView in, WireType.Reader<T> reader) throws IOException {
        int size = readInt(in);
        List<T> values = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            values.add(reader.read(in));
        }
        return values;
    }
}
