package dev.basketrho.result.folder;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file or folder of this machine, for a program that has no Flink. */
record LocalPath(Path path) implements StoragePath {
    @Override
    public StoragePath resolve(String name) {
        return new LocalPath(path.resolve(name));
    }

    @Override
    public String name() {
        return path.getFileName().toString();
    }

    @Override
    public Optional<Path> local() {
        return Optional.of(path);
    }

    @Override
    public boolean exists() {
        return Files.exists(path);
    }

    @Override
    public List<StoragePath> list() throws IOException {
        try (Stream<Path> entries = Files.isDirectory(path) ? Files.list(path) : Stream.empty()) {
            return entries.sorted().map(StoragePath::of).toList();
        }
    }

    @Override
    public Stamp stamp() throws IOException {
        return new Stamp(Files.size(path), Files.getLastModifiedTime(path).toMillis());
    }

    @Override
    public InputStream read() throws IOException {
        return new FileInputStream(path.toFile());
    }

    @Override
    public OutputStream write() throws IOException {
        Path folder = path.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return Files.newOutputStream(path);
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
