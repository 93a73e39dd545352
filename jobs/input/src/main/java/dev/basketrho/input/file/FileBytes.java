package dev.basketrho.input.file;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads part of a file, and words a failure for the user. */
@Internal
public final class FileBytes {
    private static final int SLICE_BYTES = 1 << 18;

    private FileBytes() {}

    public static long length(Path file) {
        try {
            return Files.size(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Fewer than {@code length} bytes only at the end of the file. */
    public static byte[] read(Path file, long offset, int length) {
        byte[] bytes = new byte[length];
        int read = readInto(bytes, file, offset, length);
        return read < length ? Arrays.copyOf(bytes, read) : bytes;
    }

    /** Returns how many bytes there were. */
    static int readInto(byte[] bytes, Path file, long offset, int length) {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, length);
            for (int read = 0; buffer.position() < length && read >= 0; ) {
                // Java reads through a native buffer of the size asked for, and a small one stays in the processor's
                // cache.
                buffer.limit(Math.min(length, buffer.position() + SLICE_BYTES));
                read = channel.read(buffer, offset + buffer.position());
            }
            return buffer.position();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static BadInputException unreadable(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new BadInputException(file + ": there is no such file or folder. Check the path.", cause);
        }
        String why = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new BadInputException(
                file + ": cannot be read (" + why + "). Check the path and its permissions.", cause);
    }

    /** {@code what} is the file that could not be written into the folder, as in "a converted copy of sales.xlsx". */
    public static BadInputException unwritable(Path folder, String what, Exception cause) {
        return new BadInputException(
                folder + ": cannot write " + what + " here. Free some space, or choose another --out.", cause);
    }

    public static BadInputException changed(String source) {
        return new BadInputException(source + ": the file changed while it was being read."
                + " Let it be written completely, then run again with --overwrite.");
    }
}
