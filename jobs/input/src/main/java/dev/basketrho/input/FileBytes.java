package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads part of a file, and words a failure for the user. */
final class FileBytes {
    private FileBytes() {}

    static long length(Path file) {
        try {
            return Files.size(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Fewer than {@code length} bytes only at the end of the file. */
    static byte[] read(Path file, long offset, int length) {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer buffer = ByteBuffer.allocate(length);
            int read = 0;
            while (buffer.hasRemaining() && read >= 0) {
                read = channel.read(buffer, offset + buffer.position());
            }
            return buffer.hasRemaining() ? Arrays.copyOf(buffer.array(), buffer.position()) : buffer.array();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    static BadInputException unreadable(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new BadInputException(file + ": there is no such file or folder. Check the path.", cause);
        }
        String why = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new BadInputException(
                file + ": cannot be read (" + why + "). Check the path and its permissions.", cause);
    }

    static BadInputException changed(String source) {
        return new BadInputException(source + ": the file changed while it was being read."
                + " Let it be written completely, then run again with --overwrite.");
    }
}
