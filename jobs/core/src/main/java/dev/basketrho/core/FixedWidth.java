package dev.basketrho.core;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * An array of whole numbers, each in as many bytes as the largest needs. The processor cannot predict the lengths of
 * variable numbers, so this is quicker. It is for the wire, and no format for state.
 */
@Internal
public final class FixedWidth {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private FixedWidth() {}

    public static void write(long[] values, ByteSink out) {
        long bits = 0;
        for (long value : values) {
            bits |= value ^ (value >> 63);
        }
        int width = widthOf(bits, out);
        int start = out.skip(room(width, values.length));
        byte[] bytes = out.array();
        for (int i = 0; i < values.length; i++) {
            WORDS.set(bytes, start + i * width, values[i]);
        }
    }

    public static void write(int[] values, ByteSink out) {
        int bits = 0;
        for (int value : values) {
            bits |= value ^ (value >> 31);
        }
        int width = widthOf(bits, out);
        int start = out.skip(room(width, values.length));
        byte[] bytes = out.array();
        for (int i = 0; i < values.length; i++) {
            WORDS.set(bytes, start + i * width, (long) values[i]);
        }
    }

    public static void read(ByteSource in, long[] values) {
        int width = in.readInt();
        int start = in.skip(room(width, values.length));
        for (int i = 0; i < values.length; i++) {
            values[i] = valueAt(in.array(), start + i * width, width);
        }
    }

    public static void read(ByteSource in, int[] values) {
        int width = in.readInt();
        int start = in.skip(room(width, values.length));
        for (int i = 0; i < values.length; i++) {
            values[i] = (int) valueAt(in.array(), start + i * width, width);
        }
    }

    /** Writes and returns the bytes that hold these bits and a sign. */
    private static int widthOf(long bits, ByteSink out) {
        int width = (Long.SIZE - Long.numberOfLeadingZeros(bits)) / Byte.SIZE + 1;
        out.writeLong(width);
        return width;
    }

    /** Every value is moved as a whole word, so the last needs some padding. */
    private static int room(int width, int values) {
        return width * values + Long.BYTES - width;
    }

    private static long valueAt(byte[] bytes, int at, int width) {
        int unused = Long.SIZE - Byte.SIZE * width;
        return (long) WORDS.get(bytes, at) << unused >> unused;
    }
}
