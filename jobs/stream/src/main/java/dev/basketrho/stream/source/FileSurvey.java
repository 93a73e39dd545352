package dev.basketrho.stream.source;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.InputFiles;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.input.file.DataFiles;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Surveys files wherever they are, and leaves chunks that any task can read. */
@Internal
public final class FileSurvey {
    private static final int DEEPEST_FOLDER = 16;

    private FileSurvey() {}

    /** The files that the inputs stand for. */
    public static List<Place> list(List<Place> inputs, List<Place> notReceipts, Consumer<String> warnings)
            throws IOException {
        List<Place> files = new ArrayList<>();
        InputFiles.list(locals(inputs), locals(notReceipts), warnings).forEach(file -> files.add(Place.of(file)));
        for (Place input : inputs) {
            if (input.local().isEmpty()) {
                List<Place> found =
                        input.isFolder() ? DataFiles.among(allIn(input, notReceipts), Place::name) : List.of(input);
                if (found.isEmpty()) {
                    throw new BadInputException(input + ": the folder holds no file of receipts. Check the path.");
                }
                files.addAll(found);
            }
        }
        return files.stream().distinct().toList();
    }

    private static List<Path> locals(List<Place> places) {
        return places.stream().flatMap(place -> place.local().stream()).toList();
    }

    /** The files in and below a folder that are named like receipts. */
    static List<Place> inFolder(Place folder, List<Place> notReceipts) throws IOException {
        return allIn(folder, notReceipts).stream()
                .filter(file -> DataFiles.isUsual(file.name()))
                .toList();
    }

    private static List<Place> allIn(Place folder, List<Place> notReceipts) throws IOException {
        List<Place> files = new ArrayList<>();
        collect(folder, notReceipts, DEEPEST_FOLDER, files);
        return files;
    }

    private static void collect(Place folder, List<Place> notReceipts, int levels, List<Place> files)
            throws IOException {
        for (Place entry : folder.list()) {
            if (InputFiles.isHidden(entry.name()) || notReceipts.stream().anyMatch(entry::isInside)) {
                continue;
            }
            if (!entry.isFolder()) {
                files.add(entry);
            } else if (levels > 0 && !folder.isInside(entry)) {
                collect(entry, notReceipts, levels - 1, files);
            }
        }
    }

    /** Surveys the files, and skips those that the history has counted. */
    public static InputPlan of(
            List<Place> files, ReadOptions options, ReadingHistory before, Place converted, LongConsumer bytesRead)
            throws IOException {
        return of(files, options, before, Set.of(), converted, bytesRead);
    }

    /**
     * Surveys the files.
     *
     * @param readAgain the counted files that are not to be skipped
     * @param converted a folder for the copies of files that are not UTF-8 text
     */
    public static InputPlan of(
            List<Place> files,
            ReadOptions options,
            ReadingHistory before,
            Set<KnownFile> readAgain,
            Place converted,
            LongConsumer bytesRead)
            throws IOException {
        try (LocalCopies copies = new LocalCopies()) {
            List<Path> paths = new ArrayList<>();
            for (Place file : files) {
                paths.add(copies.of(file));
            }
            try {
                Path scratch = converted.local().orElse(copies.scratch());
                InputPlan plan =
                        InputPlan.survey(paths, options, before, readAgain, scratch, InputPlan.CHUNK_BYTES, bytesRead);
                pointBack(plan.chunks(), copies, converted);
                return plan.reworded(copies::reword);
            } catch (BadInputException e) {
                throw new BadInputException(copies.reword(String.valueOf(e.getMessage())), e);
            }
        }
    }

    /** The local copies are about to vanish. */
    private static void pointBack(List<FileChunk> chunks, LocalCopies copies, Place converted) throws IOException {
        Set<Place> uploaded = new HashSet<>();
        for (FileChunk chunk : chunks) {
            Path path = Path.of(chunk.getPath());
            copies.originalOf(chunk.getPath()).ifPresent(original -> chunk.setPath(original.pointer()));
            if (path.startsWith(copies.scratch())) {
                Place target = converted.resolve(path.getFileName().toString());
                if (uploaded.add(target)) {
                    Place.of(path).copyTo(target);
                }
                chunk.setPath(target.pointer());
            }
        }
    }
}
