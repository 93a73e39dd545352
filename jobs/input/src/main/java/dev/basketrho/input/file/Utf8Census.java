package dev.basketrho.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Counts a whole file's valid and invalid UTF-8, since the one accent may be on its last line. */
final class Utf8Census {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final int MOST_SAMPLES = 500;
    private static final int SAMPLE_REACH = 200;
    private static final int MOST_SAMPLED_BYTES = 50_000;

    private final Set<String> samples = new LinkedHashSet<>();
    private long valid;
    private long invalid;

    private Utf8Census() {}

    static Utf8Census of(Path file) {
        Utf8Census census = new Utf8Census();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int kept = 0, end = buffer.length; end == buffer.length; ) {
                end = kept + in.readNBytes(buffer, kept, buffer.length - kept);
                // A character that starts in the last three bytes waits for the next block.
                int done = census.count(buffer, end < buffer.length ? end : end - 3, end);
                kept = end - done;
                System.arraycopy(buffer, done, buffer, 0, kept);
            }
        } catch (IOException e) {
            throw FileBytes.unreadable(file, e);
        }
        return census;
    }

    /** A few damaged bytes do not make it another encoding; their lines are rejected. */
    boolean isUtf8() {
        return invalid <= valid / 2;
    }

    /** The fields around invalid bytes, each once. */
    List<byte[]> samples() {
        return samples.stream()
                .map(sample -> sample.getBytes(StandardCharsets.ISO_8859_1))
                .toList();
    }

    private int count(byte[] bytes, int stop, int end) {
        int at = 0;
        while (at < stop) {
            at = skipAscii(bytes, at, stop);
            if (at < stop) {
                at += bytes[at] >= 0 ? 1 : countCharacter(bytes, at, end);
            }
        }
        return at;
    }

    private static int skipAscii(byte[] bytes, int from, int stop) {
        int at = from;
        while (at <= stop - Long.BYTES && ((long) LONGS.get(bytes, at) & 0x8080_8080_8080_8080L) == 0) {
            at += Long.BYTES;
        }
        return at;
    }

    private int countCharacter(byte[] bytes, int at, int end) {
        int lead = bytes[at] & 0xFF;
        int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
        boolean sound = lead >= 0xC2 && lead <= 0xF4 && at + length <= end;
        for (int i = 1; sound && i < length; i++) {
            sound = (bytes[at + i] & 0xC0) == 0x80;
        }
        if (sound) {
            valid++;
            return length;
        }
        if (invalid++ < MOST_SAMPLED_BYTES && samples.size() < MOST_SAMPLES) {
            int from = edge(bytes, at, -1, Math.max(-1, at - SAMPLE_REACH)) + 1;
            int to = edge(bytes, at, 1, Math.min(end, at + SAMPLE_REACH));
            samples.add(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1));
        }
        return 1;
    }

    private static int edge(byte[] bytes, int from, int step, int limit) {
        int at = from;
        while (at != limit && ",;\t\"\r\n".indexOf(bytes[at]) < 0) {
            at += step;
        }
        return at;
    }
}
