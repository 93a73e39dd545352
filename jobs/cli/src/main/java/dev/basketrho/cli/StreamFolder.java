package dev.basketrho.cli;

import dev.basketrho.batch.files.ResultFile;
import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.core.BadInputException;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stream's part of an output folder: its records, its checkpoints while it runs, and its savepoint at the end. */
final class StreamFolder {
    private static final String SAVEPOINT = "savepoint";
    private static final String CHECKPOINTS = "checkpoints";
    private static final String UNFINISHED = "unfinished";

    /** The names that the stream takes in the folder. */
    static final List<String> NAMES = Stream.concat(Output.NAMES.stream(), Stream.of(SAVEPOINT, CHECKPOINTS))
            .toList();

    /**
     * Where a run starts.
     *
     * @param isResumed whether it goes on with the run in the folder, and so keeps its records
     */
    record Start(@Nullable SavepointInfo savepoint, boolean isResumed) {}

    private final OutputFolder folder;
    private final String command;
    private final Cluster.Mode mode;

    /** @param command tells this run from a different one in the same folder */
    StreamFolder(OutputFolder folder, String command, Cluster.Mode mode) {
        this.folder = folder;
        this.command = command;
        this.mode = mode;
    }

    Place savepoint() {
        return folder.place.resolve(SAVEPOINT);
    }

    Place checkpoints() {
        return folder.place.resolve(CHECKPOINTS);
    }

    /** Holds the input that had to be converted to text, until the savepoint has all of it. */
    Place convertedInput() {
        return folder.scratch("input");
    }

    /** Refuses a folder that is taken. */
    Start findStart(@Nullable SavepointInfo from) throws IOException {
        Optional<String> unfinished = folder.note(UNFINISHED);
        if (unfinished.isPresent() && mode == Cluster.Mode.HIGHLY_AVAILABLE_APPLICATION) {
            return new Start(from, true);
        }
        if (unfinished.isEmpty() || folder.overwrite) {
            folder.requireFree(NAMES);
            folder.requireFree(ResultFile.fileNames());
            return new Start(from, false);
        }
        Optional<SavepointInfo> newest = newestStateHere();
        boolean sameCommand = unfinished.get().equals(command);
        if (mode == Cluster.Mode.EMBEDDED) {
            if (sameCommand) {
                return new Start(newest.orElse(from), newest.isPresent());
            }
            if (from != null
                    && newest.isPresent()
                    && from.path().isInside(newest.get().path())) {
                return new Start(from, true);
            }
            throw new BadInputException(folder.place + " holds an interrupted run with other inputs or options."
                    + " Repeat that command to resume it"
                    + newest.map(state ->
                                    ", add --from-savepoint " + Terminal.quoted(state.path()) + " to go on with these")
                            .orElse("")
                    + ", or add --overwrite to start again.");
        }
        if (mode == Cluster.Mode.APPLICATION
                && sameCommand
                && newest.isPresent()
                && (from == null || from.checkpointId() <= newest.get().checkpointId())) {
            return new Start(newest.get(), true);
        }
        if (from == null) {
            throw new BadInputException(
                    folder.place + " holds a run that may still be going on the cluster."
                            + " Stop it, and give its savepoint or last checkpoint to --from-savepoint, or add --overwrite to start again.");
        }
        return new Start(from, true);
    }

    private Optional<SavepointInfo> newestStateHere() throws IOException {
        List<Place> places = new ArrayList<>(List.of(savepoint()));
        for (Place job : checkpoints().list()) {
            places.add(job);
            places.addAll(job.list());
        }
        List<SavepointInfo> states = new ArrayList<>();
        for (Place place : places) {
            if (place.isFolder() && place.resolve(SavepointInfo.METADATA_FILE).exists()) {
                states.add(SavepointInfo.read(place));
            }
        }
        return states.stream().max(Comparator.comparingLong(SavepointInfo::checkpointId));
    }

    /** Clears what the run has no use for. A savepoint here that it continues from stays until there is a new one. */
    void prepare(Start start, boolean hasRecordFolders) throws IOException {
        if (!start.isResumed) {
            for (String name : List.of(SAVEPOINT, CHECKPOINTS)) {
                if (!holdsStart(folder.place.resolve(name), start)) {
                    folder.remove(List.of(name));
                }
            }
            folder.remove(ResultFile.fileNames());
            deleteParts("\\.?part-.*");
        } else if (mode == Cluster.Mode.EMBEDDED) {
            for (Place attempt : checkpoints().list()) {
                if (!holdsStart(attempt, start)) {
                    attempt.delete();
                }
            }
        }
        folder.claim(NAMES);
        for (String records : hasRecordFolders ? Output.NAMES : List.<String>of()) {
            folder.place.resolve(records).createFolder();
        }
        folder.setNote(UNFINISHED, command);
    }

    private static boolean holdsStart(Place place, Start start) {
        return start.savepoint != null && start.savepoint.path().isInside(place);
    }

    void keepSavepoint(Place taken, boolean inputIsRead) throws IOException {
        Place replaced = checkpoints().resolve("replaced");
        replaced.delete();
        if (folder.holds(SAVEPOINT)) {
            savepoint().moveTo(replaced);
        }
        taken.moveTo(savepoint());
        folder.remove(List.of(CHECKPOINTS));
        if (inputIsRead) {
            convertedInput().delete();
        }
        deleteParts("\\.part-.*");
    }

    void markFinished() throws IOException {
        folder.removeNote(UNFINISHED);
    }

    private void deleteParts(String namePattern) throws IOException {
        for (String records : Output.NAMES) {
            for (Place part : folder.place.resolve(records).list()) {
                if (part.name().matches(namePattern)) {
                    part.delete();
                }
            }
        }
    }
}
