package dev.basketrho.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads what a {@link ByteSink} wrote. */
@Internal
public final class ByteSource {
    private static final VarHandle DOUBLES = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.BIG_ENDIAN);

    private final byte[] bytes;
    private int position;

    public ByteSource(byte[] bytes, int position) {
        this.bytes = bytes;
        this.position = position;
    }

    public long readLong() {
        byte next = bytes[position++];
        long zigzag = next & 0x7FL;
        for (int shift = 7; next < 0; shift += 7) {
            next = bytes[position++];
            zigzag |= (next & 0x7FL) << shift;
        }
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    public int readInt() {
        return (int) readLong();
    }

    public long readQuantity() {
        long coded = readLong();
        return (coded & 1) == 0 ? (coded >> 1) * Micros.ONE : coded >> 1;
    }

    public String readText() {
        int length = readInt();
        return length == 0 ? "" : new String(bytes, skip(length), length, UTF_8);
    }

    /** For text that repeats, such as a product id. */
    public String readText(TextCache cache) {
        int length = readInt();
        int start = skip(length);
        return cache.decode(bytes, start, position);
    }

    public byte[] readBytes(int length) {
        return Arrays.copyOfRange(bytes, skip(length), position);
    }

    public boolean readFlag() {
        return readLong() == 1;
    }

    public double readDouble() {
        return (double) DOUBLES.get(bytes, skip(Double.BYTES));
    }

    /** Returns where the skipped bytes start. */
    public int skip(int length) {
        position += length;
        return position - length;
    }

    public boolean hasMore() {
        return position < bytes.length;
    }

    byte[] array() {
        return bytes;
    }
}
