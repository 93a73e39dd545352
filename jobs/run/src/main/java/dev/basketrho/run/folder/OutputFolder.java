package dev.basketrho.run.folder;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.FolderNotes;
import dev.basketrho.stream.place.Place;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.util.function.FunctionWithException;
import org.jspecify.annotations.Nullable;

/**
 * The folder of one command's results. It notes in {@code .basketrho/} which names it has written, so that it never
 * replaces a user's file, and on a local disk holds a lock there, so that two commands never share it.
 */
@Internal
public final class OutputFolder implements Closeable {
    public final Place place;
    public final boolean overwrite;
    private final boolean isNew;
    private final Place notes;
    private final @Nullable FileChannel lock;
    private final Set<String> owned = new TreeSet<>();

    public OutputFolder(Place place, boolean overwrite) throws IOException {
        this.place = place;
        this.overwrite = overwrite;
        isNew = !place.exists();
        notes = place.resolve(FolderNotes.FOLDER);
        try {
            Path local = notes.createFolder().resolve("lock").local().orElse(null);
            lock = local == null ? null : FileChannel.open(local, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new BadInputException(place + ": cannot write to this as a folder. Choose another --out.", e);
        }
        if (lock != null && lock.tryLock() == null) {
            lock.close();
            throw new BadInputException(
                    place + ": another basketrho is writing here. Wait for it, or choose another --out.");
        }
        note("owned").ifPresent(names -> names.lines().forEach(owned::add));
    }

    /** Refuses if one of these names is taken: by the user, or, without --overwrite, by an earlier run. */
    public void requireFree(Collection<String> names) throws IOException {
        List<String> taken = held(names);
        for (String name : taken) {
            if (!owned.contains(name)) {
                throw new BadInputException(place.resolve(name)
                        + " is in the way, and basketrho did not write it. Move it, or choose another --out.");
            }
        }
        if (!overwrite && !taken.isEmpty()) {
            throw new BadInputException(
                    place + " already holds a finished run. Add --overwrite to replace it, or choose another --out.");
        }
    }

    public Stream<Place> ownedPlaces() {
        return owned.stream().map(place::resolve);
    }

    public boolean holds(String name) throws IOException {
        return place.resolve(name).exists();
    }

    public List<String> held(Collection<String> names) throws IOException {
        return present(place, names);
    }

    private static List<String> present(Place folder, Collection<String> names) throws IOException {
        Set<String> entries = folder.list().stream().map(Place::name).collect(Collectors.toSet());
        return names.stream().filter(entries::contains).toList();
    }

    void claim(Collection<String> names) throws IOException {
        owned.addAll(names);
        setNote("owned", String.join("\n", owned));
    }

    /** Removes the last name first, so that a result's manifest outlasts the files that it names. */
    void remove(List<String> names) throws IOException {
        for (int at = names.size() - 1; at >= 0; at--) {
            String name = names.get(at);
            if (owned.remove(name)) {
                place.resolve(name).delete();
            }
        }
        claim(List.of());
    }

    /** Lets the work write aside, and only when it has succeeded puts its files in the place of these names. */
    public <T> T replace(List<String> names, FunctionWithException<Place, T, Exception> work) throws Exception {
        Place staging = scratch("staging");
        staging.delete();
        try {
            T result = work.apply(staging.createFolder());
            List<String> written = present(staging, names);
            remove(names);
            claim(written);
            for (String name : written) {
                staging.resolve(name).moveTo(place.resolve(name));
            }
            return result;
        } finally {
            staging.delete();
        }
    }

    Place scratch(String name) {
        return notes.resolve(name);
    }

    /** On a remote store a move starts by deleting its target, and a crash may leave only the draft. */
    Optional<String> note(String name) throws IOException {
        for (Place note : lock == null ? List.of(notes.resolve(name), draftOf(name)) : List.of(notes.resolve(name))) {
            if (note.exists()) {
                return Optional.of(note.readText());
            }
        }
        return Optional.empty();
    }

    private Place draftOf(String name) {
        return notes.resolve(name + ".new");
    }

    void setNote(String name, String text) throws IOException {
        Place draft = draftOf(name);
        draft.writeText(text);
        draft.moveTo(notes.resolve(name));
    }

    void removeNote(String name) throws IOException {
        draftOf(name).delete();
        notes.resolve(name).delete();
    }

    /** A command that was refused leaves nothing behind. */
    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
        if (owned.isEmpty()) {
            notes.delete();
            if (isNew && place.list().isEmpty()) {
                place.delete();
            }
        }
    }
}
