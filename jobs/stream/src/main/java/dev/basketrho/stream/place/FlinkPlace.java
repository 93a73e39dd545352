package dev.basketrho.stream.place;

import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;

/** A path on a file system that Flink has as a plugin. */
record FlinkPlace(String pointer) implements Place {
    private FileSystem files() throws IOException {
        try {
            return toFlink().getFileSystem();
        } catch (UnsupportedFileSystemSchemeException e) {
            throw new BadInputException(
                    pointer + ": Flink has no file system for "
                            + toFlink().toUri().getScheme()
                            + "://. Put its plugin in a folder under Flink's plugins/, or under FLINK_PLUGINS_DIR.",
                    e);
        }
    }

    @Override
    public Place resolve(String name) {
        return new FlinkPlace(pointer + (pointer.endsWith("/") ? "" : "/") + name);
    }

    @Override
    public Optional<Path> local() {
        return Optional.empty();
    }

    @Override
    public boolean exists() throws IOException {
        return files().exists(toFlink());
    }

    @Override
    public boolean isFolder() throws IOException {
        return exists() && status().isDir();
    }

    @Override
    public List<Place> list() throws IOException {
        FileStatus[] entries = isFolder() ? files().listStatus(toFlink()) : null;
        return Stream.ofNullable(entries)
                .flatMap(Arrays::stream)
                .map(entry -> entry.getPath().getName())
                .sorted()
                .map(this::resolve)
                .toList();
    }

    @Override
    public Place createFolder() throws IOException {
        files().mkdirs(toFlink());
        return this;
    }

    @Override
    public void delete() throws IOException {
        if (exists() && !files().delete(toFlink(), true) && exists()) {
            throw new IOException(pointer + " cannot be deleted");
        }
    }

    @Override
    public void moveTo(Place target) throws IOException {
        target.delete();
        if (!files().rename(toFlink(), target.toFlink())) {
            throw new IOException(pointer + " cannot be moved to " + target);
        }
    }

    @Override
    public String toString() {
        return pointer;
    }
}
