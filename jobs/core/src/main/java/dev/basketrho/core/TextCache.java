package dev.basketrho.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes UTF-8, giving equal texts one shared string. Millions of pairs then point to a few thousand ids, and a
 * repeated id costs no allocation. Threads may share a cache: a lost race only costs a second decoding.
 */
public final class TextCache {
    @SuppressWarnings("ArrayRecordComponent") // An entry is never compared.
    private record Entry(String text, byte[] bytes) {}

    private final @Nullable Entry[] entries = new Entry[1 << 18];

    public String decode(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 257 * hash + bytes[i];
        }
        int slot = HashCommon.mix(hash) & (entries.length - 1);
        Entry entry = entries[slot];
        if (entry == null || !Arrays.equals(entry.bytes, 0, entry.bytes.length, bytes, from, to)) {
            String text = new String(bytes, from, to - from, UTF_8).intern();
            entry = new Entry(text, Arrays.copyOfRange(bytes, from, to));
            entries[slot] = entry;
        }
        return entry.text;
    }
}
