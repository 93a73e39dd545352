package dev.basketrho.result.folder;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A file or a folder, as far as results need one. {@link #of} gives those of this machine, and the jobs add Flink's
 * remote file systems. It prints as the user wrote it.
 */
@Internal
public interface StoragePath {
    /** The size of a file in bytes and the time of its last change in epoch milliseconds. */
    record Stamp(long size, long modified) {}

    static StoragePath of(Path path) {
        return new LocalPath(path);
    }

    StoragePath resolve(String name);

    String name();

    /** Returns the path on this machine, or nothing for a remote store. */
    Optional<Path> local();

    boolean exists() throws IOException;

    /** Returns a folder's entries in the order of their names, and none for anything that is no folder. */
    List<? extends StoragePath> list() throws IOException;

    Stamp stamp() throws IOException;

    InputStream read() throws IOException;

    /** Replaces the file if it exists, and makes its folder if that does not. */
    OutputStream write() throws IOException;
}
