package dev.basketrho.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes UTF-8, giving equal texts one shared string. Millions of pairs then point to a few thousand ids, and a
 * repeated id costs no allocation. Threads may share a cache: a lost race only costs a second decoding.
 */
public final class TextCache {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** {@code packed} holds a short text whole, which spares a look at its bytes, and is a hash of a longer one. */
    @SuppressWarnings("ArrayRecordComponent") // An entry is never compared.
    private record Entry(long packed, int length, String text, byte[] bytes) {}

    private final @Nullable Entry[] entries = new Entry[1 << 18];

    public String decode(byte[] bytes, int from, int to) {
        long packed = 0;
        int at = from;
        for (; to - at > Long.BYTES; at += Long.BYTES) {
            packed = HashCommon.mix(packed + (long) WORDS.get(bytes, at));
        }
        for (; at < to; at++) {
            packed = Long.rotateLeft(packed, Byte.SIZE) ^ (bytes[at] & 0xFF);
        }
        int length = to - from;
        int slot = (int) HashCommon.mix(packed) & (entries.length - 1);
        Entry entry = entries[slot];
        if (entry == null
                || entry.packed != packed
                || entry.length != length
                || (length > Long.BYTES && !Arrays.equals(entry.bytes, 0, length, bytes, from, to))) {
            entry = new Entry(
                    packed,
                    length,
                    new String(bytes, from, length, UTF_8).intern(),
                    Arrays.copyOfRange(bytes, from, to));
            entries[slot] = entry;
        }
        return entry.text;
    }
}
