package dev.basketrho.input.file;

import dev.basketrho.core.Internal;
import java.nio.file.Path;

/** One array for chunk after chunk, since allocating megabytes anew costs as much as parsing them. */
@Internal
public final class ReadBuffer {
    private byte[] bytes = new byte[0];

    /** The first {@code length} bytes of the result hold that part of the file, until the next call. */
    public byte[] fill(Path file, long offset, int length, String source) {
        if (bytes.length < length) {
            bytes = new byte[length + length / 16];
        }
        if (FileBytes.readInto(bytes, file, offset, length) < length) {
            throw FileBytes.changed(source);
        }
        return bytes;
    }
}
