package dev.basketrho.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing array of bytes. Its longs and texts are as Avro encodes them, and stored state rests on that. */
@Internal
public final class ByteSink {
    private static final VarHandle DOUBLES = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.BIG_ENDIAN);
    private static final int LONGEST_LONG = 10;

    private byte[] bytes = new byte[64];
    private int size;

    /** Zigzag, then seven bits a byte, lowest first. */
    public void writeLong(long value) {
        reserve(LONGEST_LONG);
        long rest = value << 1 ^ value >> 63;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }

    /** In millionths. Whole units, which most quantities are, take one byte. */
    public void writeQuantity(long micros) {
        writeLong(micros % Micros.ONE == 0 ? 2 * (micros / Micros.ONE) : 2 * micros + 1);
    }

    /** Its length in bytes, then UTF-8. */
    public void writeText(String text) {
        int start = size;
        int length = text.length();
        writeLong(length);
        reserve(length);
        int allBits = 0;
        for (int i = 0; i < length; i++) {
            char letter = text.charAt(i);
            allBits |= letter;
            bytes[size + i] = (byte) letter;
        }
        size += length;
        if (allBits >= 0x80) {
            byte[] encoded = text.getBytes(UTF_8);
            size = start;
            writeLong(encoded.length);
            write(encoded, encoded.length);
        }
    }

    public void writeFlag(boolean flag) {
        writeLong(flag ? 1 : 0);
    }

    /** Big-endian. */
    public void writeDouble(double value) {
        reserve(Double.BYTES);
        DOUBLES.set(bytes, size, value);
        size += Double.BYTES;
    }

    public void write(byte[] more, int length) {
        write(more, 0, length);
    }

    public void write(byte[] more, int from, int length) {
        reserve(length);
        System.arraycopy(more, from, bytes, size, length);
        size += length;
    }

    /** Leaves bytes to be filled in. Returns where they start. */
    int skip(int length) {
        reserve(length);
        size += length;
        return size - length;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }

    public int size() {
        return size;
    }

    /** The array in use, whose first {@link #size} bytes are the content. */
    public byte[] array() {
        return bytes;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    public ByteSink clear() {
        size = 0;
        return this;
    }
}
