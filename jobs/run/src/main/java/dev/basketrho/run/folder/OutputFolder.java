package dev.basketrho.run.folder;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Lists;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.FolderNotes;
import dev.basketrho.result.folder.FolderSnapshot;
import dev.basketrho.result.folder.Replacement;
import dev.basketrho.result.folder.Replacement.Step;
import dev.basketrho.stream.place.Place;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
 *
 * <p>Results and savepoints change only through a {@link Replacement}, so a crash leaves all of the old files or all of the new.
 */
@Internal
public final class OutputFolder implements Closeable {
    private static final String STAGING = "staging";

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
            throw new BadInputException(
                    place + ": this path is not a folder that can be written to. Choose another --out.", e);
        }
        if (lock != null && lock.tryLock() == null) {
            lock.close();
            throw new BadInputException(place
                    + ": another basketrho command is writing here. Wait for it to finish, or choose another --out.");
        }
        try {
            note(FolderNotes.OWNED).ifPresent(names -> names.lines().forEach(owned::add));
            complete(Replacement.in(place));
        } catch (IOException | RuntimeException e) {
            if (lock != null) {
                lock.close();
            }
            throw e;
        }
    }

    /** Refuses if one of these names is taken: by the user, or, without --overwrite, by an earlier run. */
    public void requireFree(Collection<String> names) throws IOException {
        requireFree(names, "a finished run");
    }

    /** The same, where {@code what} says what these names hold. */
    void requireFree(Collection<String> names, String what) throws IOException {
        List<String> taken = held(names);
        for (String name : Lists.concat(held(subfoldersOf(names)), taken)) {
            if (!owned.contains(name)) {
                throw new BadInputException(
                        place.resolve(name)
                                + " has a name that the output needs, and basketrho did not write it. Move it, or choose another --out.");
            }
        }
        if (!overwrite && !taken.isEmpty()) {
            throw new BadInputException(
                    place + " already holds " + what + ". Add --overwrite to replace it, or choose another --out.");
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
        Set<String> entries = folder.list().stream().map(Place::name).collect(Collectors.toCollection(HashSet::new));
        for (String subfolder : subfoldersOf(names)) {
            if (entries.contains(subfolder)) {
                folder.resolve(subfolder).list().forEach(file -> entries.add(subfolder + "/" + file.name()));
            }
        }
        return names.stream().filter(entries::contains).toList();
    }

    /** A name may be a file in a subfolder. basketrho then owns that folder too, but never deletes a user's file from it. */
    private static List<String> subfoldersOf(Collection<String> names) {
        return names.stream()
                .filter(name -> name.contains("/"))
                .map(name -> name.substring(0, name.indexOf('/')))
                .distinct()
                .toList();
    }

    void claim(Collection<String> names) throws IOException {
        if (owned.addAll(names)) {
            setNote(FolderNotes.OWNED, String.join("\n", owned));
        }
    }

    /** Returns the steps that delete those of these names that basketrho has written. */
    List<Step> deletionOf(Collection<String> names) {
        return names.stream().filter(owned::contains).map(Step::delete).toList();
    }

    /** Lets the work write aside, and only when it has succeeded puts its files in the place of these names. */
    public <T> T replace(List<String> names, FunctionWithException<Place, T, Exception> work) throws Exception {
        return replace(names, Map.of(), List.of(), work);
    }

    /** The same for the files of an analysis. The steps {@code alongside} take effect at the same moment, or not at all. */
    public <T> T replaceAnalysis(List<Step> alongside, FunctionWithException<Place, T, Exception> work)
            throws Exception {
        String note = FolderSnapshot.after(new Replacement(alongside), place).newAnalysisNote();
        return replace(AnalysisFile.fileNames(), Map.of(FolderNotes.ANALYSIS, note), alongside, work);
    }

    private <T> T replace(
            List<String> names,
            Map<String, String> newNotes,
            List<Step> alongside,
            FunctionWithException<Place, T, Exception> work)
            throws Exception {
        Place staging = scratch(STAGING);
        staging.delete();
        try {
            T result = work.apply(staging.createFolder());
            List<String> written = present(staging, names);
            List<Step> steps = new ArrayList<>(alongside);
            steps.addAll(deletionOf(
                    names.stream().filter(name -> !written.contains(name)).toList()));
            written.forEach(name -> steps.add(Step.move(FolderNotes.pathOf(STAGING + "/" + name), name)));
            for (Map.Entry<String, String> note : newNotes.entrySet()) {
                staging.resolve(note.getKey()).writeText(note.getValue());
                steps.add(Step.move(
                        FolderNotes.pathOf(STAGING + "/" + note.getKey()), FolderNotes.pathOf(note.getKey())));
            }
            claim(Lists.concat(written, subfoldersOf(written)));
            commit(steps);
            return result;
        } finally {
            // Once the replacement is noted, these files are the result.
            if (!scratch(FolderNotes.REPLACEMENT).exists()) {
                staging.delete();
            }
        }
    }

    /** Takes all of these steps or none, as readers and later commands see it. */
    void commit(List<Step> steps) throws IOException {
        if (steps.isEmpty()) {
            return;
        }
        // The notes change last, so that a reader who sees a new note finds the files that go with it.
        Replacement replacement = new Replacement(steps.stream()
                .sorted(Comparator.comparing(step -> step.target().startsWith(FolderNotes.FOLDER)))
                .toList());
        setNote(FolderNotes.REPLACEMENT, replacement.toNote());
        complete(replacement);
    }

    /** Takes the steps that are still open, and removes the replacement's note. */
    private void complete(Replacement replacement) throws IOException {
        if (replacement.steps().isEmpty()) {
            return;
        }
        List<String> givenUp = new ArrayList<>();
        for (Step step : replacement.steps()) {
            Place target = place.resolve(step.target());
            Place source = step.source() == null ? null : place.resolve(step.source());
            if (source == null) {
                if (owned.remove(step.target())) {
                    givenUp.add(step.target());
                }
                SavedStates.delete(target);
            } else if (source.isFolder()) {
                SavedStates.move(source, target);
            } else if (source.exists()) {
                target.parent().createFolder();
                source.moveTo(target);
            }
        }
        for (String subfolder : subfoldersOf(givenUp)) {
            if (place.resolve(subfolder).list().isEmpty() && owned.remove(subfolder)) {
                place.resolve(subfolder).delete();
            }
        }
        if (!givenUp.isEmpty()) {
            setNote(FolderNotes.OWNED, String.join("\n", owned));
        }
        removeNote(FolderNotes.REPLACEMENT);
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
