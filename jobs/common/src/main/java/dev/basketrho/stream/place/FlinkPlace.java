package dev.basketrho.stream.place;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;
import org.apache.flink.util.function.FunctionWithException;

/** A path on a file system that Flink has as a plugin. */
record FlinkPlace(String pointer) implements Place {
    private <T> T ask(FunctionWithException<FileSystem, T, IOException> request) throws IOException {
        try {
            return request.apply(toFlink().getFileSystem());
        } catch (UnsupportedFileSystemSchemeException e) {
            throw new BadInputException(
                    pointer + ": Flink has no file system for "
                            + toFlink().toUri().getScheme()
                            + "://. Put its plugin in a folder under Flink's plugins/, or under FLINK_PLUGINS_DIR.",
                    e);
        } catch (FileNotFoundException absent) {
            throw absent;
        } catch (IOException e) {
            throw StoreException.of(pointer, e);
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
        return ask(files -> files.exists(toFlink()));
    }

    @Override
    public FileStatus status() throws IOException {
        return ask(files -> files.getFileStatus(toFlink()));
    }

    @Override
    public FSDataInputStream read() throws IOException {
        return ask(files -> files.open(toFlink()));
    }

    @Override
    public OutputStream write() throws IOException {
        return ask(files -> Place.super.write());
    }

    /** An object store refuses a write only as it is closed. */
    @Override
    public void writeText(String text) throws IOException {
        ask(files -> {
            try (OutputStream out = Place.super.write()) {
                out.write(text.getBytes(UTF_8));
            }
            return text;
        });
    }

    @Override
    public boolean isFolder() throws IOException {
        try {
            return status().isDir();
        } catch (FileNotFoundException absent) {
            return false;
        }
    }

    @Override
    public List<Place> list() throws IOException {
        try {
            return !isFolder()
                    ? List.of()
                    : ask(files -> Stream.ofNullable(files.listStatus(toFlink()))
                            .flatMap(Arrays::stream)
                            .map(entry -> entry.getPath().getName())
                            .sorted()
                            .map(this::resolve)
                            .toList());
        } catch (FileNotFoundException deletedSince) {
            return List.of();
        }
    }

    @Override
    public Place createFolder() throws IOException {
        ask(files -> files.mkdirs(toFlink()));
        return this;
    }

    @Override
    public void delete() throws IOException {
        if (exists() && !ask(files -> files.delete(toFlink(), true)) && exists()) {
            throw new IOException(pointer + " cannot be deleted");
        }
    }

    @Override
    public void moveTo(Place target) throws IOException {
        target.delete();
        if (!ask(files -> files.rename(toFlink(), target.toFlink()))) {
            throw new IOException(pointer + " cannot be moved to " + target);
        }
    }

    @Override
    public String toString() {
        return pointer;
    }
}
