package dev.basketrho.result.source;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.FolderNotes;
import dev.basketrho.result.folder.RecordReader;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.result.folder.StoragePath;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows an output folder. It gives the analysis' result, unless the streaming job has committed records there since. */
@Internal
public final class FolderSource implements ResultSource {
    private record RecordFile(StoragePath path, RecordReader<?> reader, long modified) {}

    /** What the folder holds. There are no stamps of tables if it has no analysis with lists. */
    private record Listing(List<RecordFile> records, List<StoragePath.Stamp> tables) {
        boolean analysisIsLatest() {
            return tables.stream()
                    .anyMatch(table -> records.stream().allMatch(file -> file.modified <= table.modified()));
        }
    }

    private final StoragePath folder;
    private final Consumer<String> unreadable;
    /** A committed file never changes, so a remote store is asked for its time only once. */
    private Map<StoragePath, RecordFile> listed = Map.of();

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
        if (!hasRecords() && !hasAnalysis()) {
            throw new BadInputException(
                    folder + ": there are no lists here. Give the --out of `run`, `stream` or `analyze`,"
                            + " or kafka://HOST:PORT/PREFIX for a stream with a --sink.");
        }
    }

    private boolean hasRecords() throws IOException {
        return folder.resolve(RecordReader.RELATED.name()).exists();
    }

    /** A manifest that cannot be read counts, so that its fault is reported when the tables are needed. */
    private boolean hasAnalysis() throws IOException {
        try {
            return new ResultReader(folder).hasLists();
        } catch (BadInputException damaged) {
            return true;
        }
    }

    @Override
    public Optional<Result> catchUp() throws IOException, InterruptedException {
        Listing now = list();
        if (now.equals(published)) {
            return Optional.empty();
        }
        Listing before = null;
        for (int waits = 0; waits < MOST_COMMIT_WAITS && !now.equals(before); waits++) {
            Thread.sleep(COMMIT_WAIT.toMillis());
            before = now;
            now = list();
        }
        Result result = read(now);
        if (isBehindWhileRerun(result.asOf())) {
            return Optional.empty();
        }
        published = now;
        publishedAsOf = result.asOf();
        return Optional.of(result);
    }

    private Result read(Listing now) throws IOException {
        if (now.analysisIsLatest()) {
            Result result = new ResultReader(folder).read();
            products = result.products();
            tablesRead = now.tables;
            return result;
        }
        if (!now.tables.isEmpty() && !now.tables.equals(tablesRead)) {
            try {
                products = new ResultReader(folder).readProducts(List.of());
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
                read(file);
                read.add(file);
            }
        }
        return lists.toResult(products);
    }

    private void read(RecordFile file) throws IOException {
        try {
            file.reader.readFile(file.path, lists::add);
        } catch (IOException | RuntimeException e) {
            if (isTemporary(e)) {
                throw new IOException(file.path + " cannot be read", e);
            }
            unreadable.accept(file.path + ": the file is not as basketrho wrote it, and the rest of it is left out."
                    + " Restore it, or run the stream again.");
        }
    }

    /** Whether a later attempt may succeed: the file was removed meanwhile, or a remote store failed. */
    private boolean isTemporary(Exception failure) {
        return failure instanceof FileNotFoundException
                || (folder.local().isEmpty()
                        && !(failure instanceof JsonProcessingException)
                        && Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                                .anyMatch(IOException.class::isInstance));
    }

    /** A run that overwrites the folder starts from nothing. The old lists are kept until it has come as far in time, or has ended. */
    private boolean isBehindWhileRerun(@Nullable Instant asOf) throws IOException {
        StoragePath unfinished = folder.resolve(FolderNotes.FOLDER).resolve(FolderNotes.UNFINISHED);
        return publishedAsOf != null && (asOf == null || (asOf.isBefore(publishedAsOf) && unfinished.exists()));
    }

    private Listing list() throws IOException {
        boolean hasAnalysis = hasAnalysis();
        if (!hasAnalysis && !hasRecords()) {
            throw new FileNotFoundException(folder + " holds no lists any more");
        }
        Map<StoragePath, RecordFile> files = new HashMap<>();
        for (RecordReader<?> reader : List.of(RecordReader.RELATED, RecordReader.FALLBACKS)) {
            for (StoragePath path : reader.filesIn(folder)) {
                RecordFile known = listed.get(path);
                files.put(
                        path,
                        known != null
                                ? known
                                : new RecordFile(path, reader, path.stamp().modified()));
            }
        }
        listed = files;
        return new Listing(
                files.values().stream()
                        .sorted(Comparator.comparingLong(RecordFile::modified).thenComparing(file -> file.path.name()))
                        .toList(),
                hasAnalysis ? ResultReader.stamps(folder) : List.of());
    }

    @Override
    public Duration pollInterval() {
        return Duration.ofSeconds(folder.local().isPresent() ? 1 : 5);
    }
}
