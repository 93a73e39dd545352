package dev.basketrho.stream.place;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A path on this machine. Unlike Flink's local file system, it knows links. */
record LocalPlace(String given, String absolute) implements Place {
    private Path path() {
        return Path.of(absolute);
    }

    @Override
    public Place resolve(String name) {
        return new LocalPlace(
                Path.of(given).resolve(name).toString(), path().resolve(name).toString());
    }

    @Override
    public String pointer() {
        return "file://" + path().normalize();
    }

    @Override
    public Optional<Path> local() {
        return Optional.of(Path.of(given).toAbsolutePath().equals(path()) ? Path.of(given) : path());
    }

    @Override
    public boolean exists() {
        return Files.exists(path(), LinkOption.NOFOLLOW_LINKS);
    }

    @Override
    public boolean isFolder() {
        return Files.isDirectory(path());
    }

    @Override
    public boolean isInside(Place folder) {
        return folder instanceof LocalPlace other && real().startsWith(other.real());
    }

    private Path real() {
        try {
            return path().toRealPath();
        } catch (IOException absent) {
            return path().normalize();
        }
    }

    @Override
    public List<Place> list() throws IOException {
        try (Stream<Path> entries = Files.list(path())) {
            return entries.sorted()
                    .map(entry -> resolve(entry.getFileName().toString()))
                    .toList();
        } catch (NoSuchFileException | NotDirectoryException none) {
            return List.of();
        }
    }

    @Override
    public Place createFolder() throws IOException {
        if (!isFolder()) {
            Files.createDirectories(path());
        }
        return this;
    }

    @Override
    public void delete() throws IOException {
        // Flink may still be discarding a checkpoint in here, so anything can vanish on the way.
        if (Files.isDirectory(path(), LinkOption.NOFOLLOW_LINKS)) {
            for (Place entry : list()) {
                entry.delete();
            }
        }
        Files.deleteIfExists(path());
    }

    @Override
    public void moveTo(Place target) throws IOException {
        Files.move(path(), target.local().orElseThrow(), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public String toString() {
        return given;
    }
}
