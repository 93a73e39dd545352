package dev.basketrho.result.source;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.FolderNotes;
import dev.basketrho.result.folder.FolderSnapshot;
import dev.basketrho.result.folder.RecordReader;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.result.folder.StoragePath;
import dev.basketrho.result.folder.WatchedFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows an output folder. It gives the analysis' result, unless the streaming job has committed records there since. */
@Internal
public final class FolderSource implements ResultSource {
    /** The time only orders the files whose records have the same window. */
    private record RecordFile(String path, RecordReader<?> reader, long modified) {}

    /**
     * What the folder holds.
     *
     * @param tables empty if it has no analysis with lists
     * @param analysisNote tells two analyses apart even if their tables have the same stamps
     */
    private record Listing(List<RecordFile> records, List<StoragePath.Stamp> tables, Optional<String> analysisNote) {}

    private record Reading(Listing listing, Result result) {}

    private final StoragePath folder;
    private final Consumer<String> unreadable;
    /** A committed file never changes, so a remote store is asked for its time only once. */
    private Map<String, RecordFile> listed = Map.of();

    private final Set<RecordFile> read = new HashSet<>();
    private LatestLists lists = new LatestLists(false);
    private Map<String, ResultProduct> products = Map.of();
    private List<StoragePath.Stamp> tablesRead = List.of();
    private @Nullable Listing published;
    private @Nullable Instant publishedAsOf;

    /** Refuses a folder that has no lists. {@code unreadable} is told of each file of records that is left out. */
    public FolderSource(StoragePath folder, Consumer<String> unreadable) throws IOException {
        this.folder = folder;
        this.unreadable = unreadable;
        if (!hasRecords() && !FolderSnapshot.read(folder, FolderSource::hasAnalysis)) {
            throw new BadInputException(folder
                    + ": there are no recommendation lists here. Give the output folder (--out) of `run`, `stream` or `analyze`,"
                    + " or kafka://HOST:PORT/PREFIX for a streaming job that writes to a --sink.");
        }
    }

    private boolean hasRecords() throws IOException {
        return folder.resolve(RecordReader.RELATED.name()).exists();
    }

    /** A manifest that cannot be read counts, so that its fault is reported when the tables are needed. */
    private static boolean hasAnalysis(FolderSnapshot snapshot) throws IOException {
        try {
            return ResultReader.hasLists(snapshot);
        } catch (BadInputException damaged) {
            return true;
        }
    }

    @Override
    public Optional<Result> catchUp() throws IOException, InterruptedException {
        Listing now = FolderSnapshot.read(folder, this::list);
        if (now.equals(published)) {
            return Optional.empty();
        }
        Listing before = null;
        for (int waits = 0; waits < MOST_COMMIT_WAITS && !now.equals(before); waits++) {
            Thread.sleep(COMMIT_WAIT.toMillis());
            before = now;
            now = FolderSnapshot.read(folder, this::list);
        }
        Reading reading = FolderSnapshot.read(folder, snapshot -> {
            Listing listing = list(snapshot);
            return new Reading(listing, read(snapshot, listing));
        });
        Result result = reading.result;
        if (isBehindWhileRerun(reading.listing, result.asOf())) {
            return Optional.empty();
        }
        published = reading.listing;
        publishedAsOf = result.asOf();
        return Optional.of(result);
    }

    private Result read(FolderSnapshot snapshot, Listing now) throws IOException {
        if (now.tables.isEmpty()) {
            return readRecords(now);
        }
        Optional<Set<String>> superseded = snapshot.recordsBeforeAnalysis();
        if (superseded.isPresent()) {
            return now.records.stream().allMatch(file -> superseded.get().contains(file.path))
                    ? readAnalysis(now)
                    : readRecords(now);
        }
        // The analysis is from a release up to 0.2.0, or the folder was copied without its notes.
        boolean runHasFinished = snapshot.hasNote(FolderNotes.OWNED) && !snapshot.hasNote(FolderNotes.UNFINISHED);
        if (runHasFinished || now.records.isEmpty()) {
            return readAnalysis(now);
        }
        Result streamed = readRecords(now);
        return reachesBeyondAnalysis(streamed.asOf()) ? streamed : readAnalysis(now);
    }

    /** Records are preferred to an analysis that cannot say how far it reaches. */
    private boolean reachesBeyondAnalysis(@Nullable Instant recordsAsOf) throws IOException {
        try {
            return recordsAsOf != null && recordsAsOf.isAfter(new ResultReader(folder).readAsOf());
        } catch (BadInputException damaged) {
            return true;
        }
    }

    private Result readAnalysis(Listing now) throws IOException {
        Result result = new ResultReader(folder).read(ResultReader.Section.ATTRIBUTES, ResultReader.Section.SALES);
        products = result.products();
        tablesRead = now.tables;
        return result;
    }

    private Result readRecords(Listing now) throws IOException {
        if (!now.tables.isEmpty() && !now.tables.equals(tablesRead)) {
            try {
                products = new ResultReader(folder).readProducts(List.of(ResultReader.Section.ATTRIBUTES));
            } catch (BadInputException e) {
                // The records are later than the analysis, so its fault costs only the products' names.
                unreadable.accept(String.valueOf(e.getMessage()));
            }
            tablesRead = now.tables;
        }
        if (Collections.disjoint(read, now.records)) {
            // A new run has replaced every file.
            read.clear();
            lists = new LatestLists(false);
        }
        for (RecordFile file : now.records) {
            if (!read.contains(file)) {
                RecordFiles.read(file.reader, folder.resolve(file.path), lists::add, unreadable);
                read.add(file);
            }
        }
        return lists.toResult(products);
    }

    /**
     * A live job that overwrites the folder clears it as it starts. If it counts from the beginning, the old lists are kept until it
     * has come as far in time. The lists of a job that was rewound to a savepoint count at once.
     */
    private boolean isBehindWhileRerun(Listing now, @Nullable Instant asOf) throws IOException {
        if (published == null || publishedAsOf == null) {
            return false;
        }
        return asOf == null
                || (asOf.isBefore(publishedAsOf)
                        && lists.areOfFirstRun()
                        && now.tables.isEmpty()
                        && Collections.disjoint(Set.copyOf(published.records), now.records)
                        && folder.resolve(FolderNotes.pathOf(FolderNotes.UNFINISHED))
                                .exists());
    }

    private Listing list(FolderSnapshot snapshot) throws IOException {
        boolean hasAnalysis = hasAnalysis(snapshot);
        if (!hasAnalysis && !hasRecords()) {
            throw new FileNotFoundException(folder + " no longer holds any recommendation lists");
        }
        Map<String, RecordFile> files = new HashMap<>();
        for (RecordReader<?> reader : List.of(RecordReader.RELATED, RecordReader.FALLBACKS)) {
            for (Map.Entry<String, StoragePath> file : snapshot.records(reader).entrySet()) {
                RecordFile known = listed.get(file.getKey());
                files.put(
                        file.getKey(),
                        known != null
                                ? known
                                : new RecordFile(
                                        file.getKey(),
                                        reader,
                                        file.getValue().stamp().modified()));
            }
        }
        listed = files;
        return new Listing(
                files.values().stream()
                        .sorted(Comparator.comparingLong(RecordFile::modified).thenComparing(RecordFile::path))
                        .toList(),
                hasAnalysis ? ResultReader.stamps(snapshot) : List.of(),
                snapshot.analysisNote());
    }

    @Override
    public Duration pollInterval() {
        return WatchedFile.pollInterval(folder);
    }

    @Override
    public AlertSource alerts() {
        return new FolderAlerts(folder, unreadable);
    }
}
