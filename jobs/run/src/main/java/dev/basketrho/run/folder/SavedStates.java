package dev.basketrho.run.folder;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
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

    /** The source stays whole until the target is. */
    public static void move(Place source, Place target) throws IOException {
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

    /** Without its metadata, what is left of it passes for no savepoint. */
    static void delete(Place savepoint) throws IOException {
        if (savepoint.local().filter(Files::isSymbolicLink).isEmpty()) {
            savepoint.resolve(SavepointInfo.METADATA_FILE).delete();
        }
        savepoint.delete();
    }
}
