package dev.basketrho.cli;

import dev.basketrho.batch.files.ResultFile;
import dev.basketrho.core.BadInputException;
import dev.basketrho.stream.sink.RecordSinks;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
    static final List<String> NAMES = Stream.concat(RecordSinks.NAMES.stream(), Stream.of(SAVEPOINT, CHECKPOINTS))
            .toList();

    private final OutputFolder folder;
    private final String command;

    /** @param command tells this run from a different one in the same folder */
    StreamFolder(OutputFolder folder, String command) {
        this.folder = folder;
        this.command = command;
    }

    Path savepoint() {
        return folder.path.resolve(SAVEPOINT);
    }

    Path checkpoints() {
        return folder.path.resolve(CHECKPOINTS);
    }

    /** Holds the input that had to be converted to text, until the savepoint has all of it. */
    Path convertedInput() {
        return folder.scratch("input");
    }

    /** The last checkpoint of an interrupted attempt at this command, if any. Refuses a folder that is taken. */
    Optional<SavepointInfo> findResumePoint() throws IOException {
        Optional<String> unfinished = folder.note(UNFINISHED);
        if (unfinished.isEmpty() || folder.overwrite) {
            folder.requireFree(NAMES);
            folder.requireFree(ResultFile.fileNames());
            return Optional.empty();
        }
        if (!unfinished.get().equals(command)) {
            throw new BadInputException(folder.path + " holds an interrupted run with other inputs or options."
                    + " Repeat that command to resume it, or add --overwrite to start again.");
        }
        List<Path> places = new ArrayList<>(List.of(savepoint().resolve(SavepointInfo.METADATA_FILE)));
        if (Files.isDirectory(checkpoints())) {
            try (Stream<Path> files = Files.walk(checkpoints(), 3)) {
                files.filter(file -> file.endsWith(SavepointInfo.METADATA_FILE)).forEach(places::add);
            }
        }
        return places.stream()
                .filter(Files::exists)
                .map(SavepointInfo::read)
                .max(Comparator.comparingLong(SavepointInfo::checkpointId));
    }

    /** Clears earlier results. A savepoint here that the run continues from stays until there is a new one. */
    void startAfresh(@Nullable SavepointInfo from) throws IOException {
        Path source = from == null ? null : from.path().toRealPath();
        for (String name : List.of(SAVEPOINT, CHECKPOINTS)) {
            if (source == null || !source.startsWith(folder.path.toRealPath().resolve(name))) {
                folder.remove(List.of(name));
            }
        }
        folder.remove(ResultFile.fileNames());
        folder.claim(NAMES);
        for (String records : RecordSinks.NAMES) {
            deleteParts(Files.createDirectories(folder.path.resolve(records)), "{part-*,.part-*}");
        }
        folder.setNote(UNFINISHED, command);
    }

    void keepSavepoint(Path taken) throws IOException {
        OutputFolder.deleteTree(checkpoints().resolve("replaced"));
        if (folder.holds(SAVEPOINT)) {
            Files.move(savepoint(), checkpoints().resolve("replaced"));
        }
        Files.move(taken, savepoint());
        folder.remove(List.of(CHECKPOINTS));
        OutputFolder.deleteTree(convertedInput());
        for (String records : RecordSinks.NAMES) {
            deleteParts(folder.path.resolve(records), ".part-*");
        }
    }

    void markFinished() throws IOException {
        folder.removeNote(UNFINISHED);
    }

    private static void deleteParts(Path records, String glob) throws IOException {
        try (DirectoryStream<Path> parts = Files.newDirectoryStream(records, glob)) {
            for (Path part : parts) {
                Files.delete(part);
            }
        }
    }
}
