package dev.basketrho.run.folder;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.Replacement;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.place.StoreException;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Finds, moves and deletes savepoints so that a crash at any step leaves a whole one, even where a move is a copy. */
@Internal
public final class SavedStates {
    private SavedStates() {}

    /** Among equals the first that is whole, since a move that was cut short leaves two. */
    public static Optional<SavepointInfo> newest(List<Place> candidates) throws IOException {
        NavigableMap<Long, List<Place>> byId = new TreeMap<>();
        for (Place place : candidates) {
            if (place.isFolder() && place.resolve(SavepointInfo.METADATA_FILE).exists()) {
                byId.computeIfAbsent(SavepointInfo.checkpointIdOf(place), first -> new ArrayList<>())
                        .add(place);
            }
        }
        if (byId.isEmpty()) {
            return Optional.empty();
        }
        for (Iterator<Place> equals = byId.lastEntry().getValue().iterator(); ; ) {
            try {
                return Optional.of(SavepointInfo.read(equals.next()));
            } catch (BadInputException damaged) {
                if (!equals.hasNext()) {
                    throw damaged;
                }
            }
        }
    }

    /**
     * Reads the savepoint that a user has named. If it is an output folder's, and a crash has interrupted its replacement, this
     * finds the new one where it still waits.
     */
    public static SavepointInfo read(Place given) throws IOException {
        Place folder = given.name().equals(StreamFolder.SAVEPOINT) ? given.parent() : given;
        Optional<Place> waiting = waitingSavepoint(folder);
        boolean isStillThere = waiting.isPresent()
                && waiting.get().resolve(SavepointInfo.METADATA_FILE).exists();
        return SavepointInfo.read(isStillThere ? waiting.get() : given);
    }

    private static Optional<Place> waitingSavepoint(Place folder) throws IOException {
        try {
            return Replacement.in(folder)
                    .stepFor(StreamFolder.SAVEPOINT)
                    .map(Replacement.Step::source)
                    .map(folder::resolve);
        } catch (StoreException failure) {
            if (!failure.isRefusal()) {
                throw failure;
            }
            // The user may be allowed to read the savepoint alone.
            return Optional.empty();
        }
    }

    /** The source stays whole until the target is. After a crash the same call completes the move. */
    public static void move(Place source, Place target) throws IOException {
        if (!source.resolve(SavepointInfo.METADATA_FILE).exists()) {
            source.delete();
            return;
        }
        delete(target);
        if (source.local().isPresent()) {
            source.moveTo(target);
            return;
        }
        for (Place file : source.list()) {
            if (!file.name().equals(SavepointInfo.METADATA_FILE)) {
                file.copyTo(target.resolve(file.name()));
            }
        }
        Place draft = target.resolve(SavepointInfo.METADATA_FILE + ".new");
        source.resolve(SavepointInfo.METADATA_FILE).copyTo(draft);
        draft.moveTo(target.resolve(SavepointInfo.METADATA_FILE));
        delete(source);
    }

    /** Deletes a file or a folder. A savepoint loses its metadata first, so that what is left of it passes for none. */
    static void delete(Place savepoint) throws IOException {
        if (savepoint.isFolder()
                && savepoint.local().filter(Files::isSymbolicLink).isEmpty()) {
            savepoint.resolve(SavepointInfo.METADATA_FILE).delete();
        }
        savepoint.delete();
    }
}
