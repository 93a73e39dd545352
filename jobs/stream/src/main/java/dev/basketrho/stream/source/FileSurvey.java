package dev.basketrho.stream.source;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.input.SharedBasketIds;
import dev.basketrho.input.file.Partition;
import dev.basketrho.input.text.Lists;
import dev.basketrho.stream.lake.CountedFiles;
import dev.basketrho.stream.lake.InputLister;
import dev.basketrho.stream.lake.Listing;
import dev.basketrho.stream.lake.StandardInput;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;

/** Surveys files wherever they are, and leaves chunks that any task can read. */
@Internal
public final class FileSurvey {
    private FileSurvey() {}

    /** The files that the inputs stand for. */
    public static List<Place> list(List<Place> inputs, List<Place> notReceipts, Consumer<String> warnings)
            throws IOException {
        return new InputLister(notReceipts, ReadOptions.detecting(ZoneOffset.UTC), null, false)
                .list(inputs, warnings)
                .places();
    }

    /** Surveys the files, and skips those that the history has counted. */
    public static InputPlan of(
            List<Place> files, ReadOptions options, ReadingHistory before, Place converted, LongConsumer bytesRead)
            throws IOException {
        return of(Listing.of(files), options, before, Set.of(), converted, bytesRead);
    }

    /**
     * Surveys the files.
     *
     * @param readAgain the counted files that are not to be skipped
     * @param converted a folder for the copies of files that are not UTF-8 text
     */
    public static InputPlan of(
            Listing listing,
            ReadOptions options,
            ReadingHistory before,
            Set<KnownFile> readAgain,
            Place converted,
            LongConsumer bytesRead)
            throws IOException {
        CountedFiles counted = new CountedFiles(listing, before);
        InputPlan plan = counted.others().isEmpty()
                ? nothingNew(counted.history())
                : survey(
                        counted.others(),
                        listing.forRows(options.after(before)),
                        counted.history(),
                        readAgain,
                        converted,
                        bytesRead);
        return new InputPlan(
                plan.chunks(),
                plan.history(),
                plan.tables(),
                plan.lines(),
                plan.unusableLines(),
                plan.earliestSale(),
                plan.latestSale(),
                plan.products(),
                plan.productLines(),
                Lists.concat(Lists.concat(listing.notes(), counted.notes()), plan.understood()),
                Lists.concat(counted.warnings(), plan.warnings()),
                plan.firstFault(),
                plan.doubts());
    }

    private static InputPlan nothingNew(ReadingHistory history) {
        return new InputPlan(
                List.of(),
                history,
                0,
                0,
                0,
                Long.MAX_VALUE,
                Long.MIN_VALUE,
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                Optional.empty());
    }

    private static InputPlan survey(
            List<Listing.File> files,
            ReadOptions options,
            ReadingHistory before,
            Set<KnownFile> readAgain,
            Place converted,
            LongConsumer bytesRead)
            throws IOException {
        try (LocalCopies copies = new LocalCopies()) {
            Path scratch = converted.local().orElse(copies.scratch());
            List<Path> paths = new ArrayList<>();
            String piped = StandardInput.NAME;
            for (Listing.File file : files) {
                if (StandardInput.is(file.place())) {
                    Path copy = StandardInput.save(scratch);
                    paths.add(copy);
                    piped = copy.toString();
                } else {
                    paths.add(localPathOf(file, copies));
                }
            }
            String pipedCopy = piped;
            UnaryOperator<String> reword = text -> copies.reword(text.replace(pipedCopy, StandardInput.NAME));
            try {
                InputPlan plan =
                        InputPlan.survey(paths, options, before, readAgain, scratch, InputPlan.CHUNK_BYTES, bytesRead);
                pointBack(plan.chunks(), copies, converted);
                return plan.reworded(reword);
            } catch (BadInputException e) {
                throw new BadInputException(reword.apply(String.valueOf(e.getMessage())), e);
            }
        }
    }

    /** Returns a warning if these files use the same basket ids for different baskets. A file that cannot be read gives none. */
    static Optional<String> warningOfSharedIds(List<Listing.File> files, ReadOptions options) throws IOException {
        try (LocalCopies copies = new LocalCopies()) {
            List<Path> paths = new ArrayList<>();
            for (Listing.File file : files) {
                paths.add(localPathOf(file, copies));
            }
            return SharedBasketIds.warning(paths, options, copies.scratch()).map(copies::reword);
        } catch (BadInputException reportedByItsSurvey) {
            return Optional.empty();
        }
    }

    /** The survey takes a file's partition from the names of its folders, so a file with another partition is put into others. */
    private static Path localPathOf(Listing.File file, LocalCopies copies) throws IOException {
        List<String> steps = List.of(file.place().pointer().split("/", -1));
        List<String> folders = steps.subList(1, steps.size() - 1);
        if (Partition.ofFolders(folders).equals(file.partition())) {
            Optional<Path> local = file.place().local();
            return local.isPresent() ? local.get() : copies.below(folders, file.place());
        }
        List<String> plain =
                folders.stream().filter(folder -> !folder.contains("=")).toList();
        return copies.below(Lists.concat(plain, file.partition().folders()), file.place());
    }

    /** The local copies are about to vanish. */
    private static void pointBack(List<FileChunk> chunks, LocalCopies copies, Place converted) throws IOException {
        Set<Place> uploaded = new HashSet<>();
        for (FileChunk chunk : chunks) {
            Path path = Path.of(chunk.getPath());
            copies.originalOf(chunk.getPath())
                    .ifPresent(original -> chunk.setPath(original.local()
                            .map(local -> local.toAbsolutePath().toString())
                            .orElse(original.pointer())));
            if (path.startsWith(copies.scratch())) {
                Place target = converted.resolve(
                        copies.scratch().relativize(path).toString().replaceAll("[/\\\\ ]", "-"));
                if (uploaded.add(target)) {
                    Place.of(path).copyTo(target);
                }
                chunk.setPath(target.pointer());
            }
        }
    }
}
