package dev.basketrho.cli;

import dev.basketrho.core.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The folder of one command's results. It notes in {@code .basketrho/} which names it has written, so that it never
 * replaces a user's file, and holds a lock there, so that two commands never share it.
 */
final class OutputFolder implements Closeable {
    final Path path;
    final boolean overwrite;

    private final boolean isNew;
    private final Path notes;
    private final FileChannel lock;
    private final Set<String> owned = new TreeSet<>();

    OutputFolder(Path path, boolean overwrite) throws IOException {
        this.path = path;
        this.overwrite = overwrite;
        isNew = !Files.exists(path);
        notes = path.resolve(".basketrho");
        try {
            Files.createDirectories(notes);
            lock = FileChannel.open(notes.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot write to this as a folder. Choose another --out.", e);
        }
        if (lock.tryLock() == null) {
            lock.close();
            throw new BadInputException(
                    path + ": another basketrho is writing here. Wait for it, or choose another --out.");
        }
        note("owned").ifPresent(names -> names.lines().forEach(owned::add));
    }

    /** Refuses if one of these names is taken: by the user, or, without --overwrite, by an earlier run. */
    void requireFree(Collection<String> names) {
        requireNotForeign(names);
        if (!overwrite && names.stream().anyMatch(this::holds)) {
            throw new BadInputException(
                    path + " already holds a finished run. Add --overwrite to replace it, or choose another --out.");
        }
    }

    void requireNotForeign(Collection<String> names) {
        for (String name : names) {
            if (holds(name) && !owned.contains(name)) {
                throw new BadInputException(path.resolve(name)
                        + " is in the way, and basketrho did not write it. Move it, or choose another --out.");
            }
        }
    }

    Stream<Path> ownedPaths() {
        return owned.stream().map(path::resolve);
    }

    boolean holds(String name) {
        return Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    void claim(Collection<String> names) throws IOException {
        owned.addAll(names);
        setNote("owned", String.join("\n", owned));
    }

    void remove(Collection<String> names) throws IOException {
        for (String name : names) {
            if (owned.remove(name)) {
                deleteTree(path.resolve(name));
            }
        }
        claim(List.of());
    }

    /** Writes files. */
    interface Work<T> {
        T writeTo(Path folder) throws Exception;
    }

    /** Lets the work write aside, and only when it has succeeded puts its files in the place of these names. */
    <T> T replace(List<String> names, Work<T> work) throws Exception {
        Path staging = scratch("staging");
        deleteTree(staging);
        try {
            T result = work.writeTo(Files.createDirectory(staging));
            List<String> written = names.stream()
                    .filter(name -> Files.exists(staging.resolve(name)))
                    .toList();
            remove(names);
            claim(written);
            for (String name : written) {
                Files.move(staging.resolve(name), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
            return result;
        } finally {
            deleteTree(staging);
        }
    }

    Path scratch(String name) {
        return notes.resolve(name);
    }

    Optional<String> note(String name) throws IOException {
        return Files.exists(notes.resolve(name))
                ? Optional.of(Files.readString(notes.resolve(name)))
                : Optional.empty();
    }

    void setNote(String name, String text) throws IOException {
        Path draft = Files.writeString(notes.resolve(name + ".new"), text);
        Files.move(draft, notes.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    void removeNote(String name) throws IOException {
        Files.deleteIfExists(notes.resolve(name));
    }

    static void deleteTree(Path root) throws IOException {
        // Flink may still be discarding a checkpoint in here, so anything can vanish on the way.
        if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(root)) {
                for (Path entry : entries) {
                    deleteTree(entry);
                }
            } catch (NoSuchFileException gone) {
                return;
            }
        }
        Files.deleteIfExists(root);
    }

    /** A command that was refused leaves nothing behind. */
    @Override
    public void close() throws IOException {
        lock.close();
        if (owned.isEmpty()) {
            deleteTree(notes);
            try (Stream<Path> entries = Files.list(path)) {
                if (isNew && entries.findAny().isEmpty()) {
                    Files.delete(path);
                }
            }
        }
    }
}
