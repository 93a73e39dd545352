package dev.basketrho.lookup;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.basketrho.core.BadInputException;
import dev.basketrho.stream.FolderNotes;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.Output;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** An output folder: the analysis' tables, unless the stream has committed records there since. */
final class FolderSource implements ListSource {
    private static final List<Output<?>> OUTPUTS = List.of(Output.RELATED, Output.FALLBACKS);

    private record Part(Place file, Output<?> output, long modified) {}

    /** What the folder holds. {@code tables} has each table's time and length. */
    private record Listing(List<Part> parts, List<Long> tables, long analysed) {}

    private final Place folder;
    private final Consumer<String> unreadable;
    private final AnalysisTables tables;
    private final Map<Place, Part> listed = new HashMap<>();
    private final Set<Part> read = new HashSet<>();
    private Collected collected = new Collected(false);
    private Directory directory = Directory.EMPTY;
    private List<Long> tablesRead = List.of();
    private @Nullable Listing published;
    private @Nullable Instant publishedAsOf;

    FolderSource(Place folder, Consumer<String> unreadable) throws IOException {
        this.folder = folder;
        this.unreadable = unreadable;
        tables = new AnalysisTables(folder);
        if (!holdsLists()) {
            throw new BadInputException(
                    folder
                            + ": there are no lists here. Give the --out of `run`, `stream` or `analyze`, or kafka://HOST:PORT/PREFIX for a stream with a --sink.");
        }
    }

    private boolean holdsLists() throws IOException {
        return tables.exist() || folder.resolve(Output.RELATED.name()).exists();
    }

    @Override
    public Optional<Snapshot> catchUp() throws IOException, InterruptedException {
        Listing now = list();
        if (now.equals(published)) {
            return Optional.empty();
        }
        // Each task commits its own file, and an analysis moves its tables one by one.
        for (int round = 0; round < MOST_SETTLING_ROUNDS; round++) {
            Thread.sleep(SETTLING.toMillis());
            Listing before = now;
            now = list();
            if (now.equals(before)) {
                break;
            }
        }
        Snapshot snapshot = read(now);
        if (isBehindWhileRerun(snapshot)) {
            return Optional.empty();
        }
        published = now;
        publishedAsOf = snapshot.asOf();
        return Optional.of(snapshot);
    }

    private Snapshot read(Listing now) throws IOException {
        if (!now.tables.isEmpty() && now.parts.stream().allMatch(part -> part.modified <= now.analysed)) {
            Snapshot snapshot = tables.snapshot();
            directory = snapshot.directory();
            tablesRead = now.tables;
            return snapshot;
        }
        if (!now.tables.isEmpty() && !now.tables.equals(tablesRead)) {
            directory = tables.directory();
            tablesRead = now.tables;
        }
        if (Collections.disjoint(read, now.parts)) {
            // A new run has replaced every file.
            read.clear();
            collected = new Collected(false);
        }
        for (Part part : now.parts) {
            if (!read.contains(part)) {
                read(part);
                read.add(part);
            }
        }
        return collected.snapshot(directory);
    }

    private void read(Part part) throws IOException {
        try {
            new RecordDecoder<>(part.output).readFile(part.file, collected::add);
        } catch (IOException | RuntimeException e) {
            boolean mayPass = e instanceof FileNotFoundException
                    || (folder.local().isEmpty()
                            && !(e instanceof JsonProcessingException)
                            && ExceptionUtils.findThrowable(e, IOException.class)
                                    .isPresent());
            if (mayPass) {
                throw new IOException(part.file + " cannot be read", e);
            }
            unreadable.accept(
                    part.file
                            + ": the file is not as basketrho wrote it, and the rest of it is left out. Restore it, or run the stream again.");
        }
    }

    /** A run that overwrites the folder starts from nothing. The old lists serve until it has come as far, or has ended. */
    private boolean isBehindWhileRerun(Snapshot snapshot) throws IOException {
        Instant asOf = snapshot.asOf();
        return publishedAsOf != null
                && (asOf == null
                        || (asOf.isBefore(publishedAsOf)
                                && folder.resolve(FolderNotes.FOLDER)
                                        .resolve(FolderNotes.UNFINISHED)
                                        .exists()));
    }

    private Listing list() throws IOException {
        if (!holdsLists()) {
            throw new FileNotFoundException(folder + " holds no lists any more");
        }
        Map<Place, Part> parts = new HashMap<>();
        for (Output<?> output : OUTPUTS) {
            for (Place file : folder.resolve(output.name()).list()) {
                if (file.name().matches("[^._].*\\.(avro|jsonl)")) {
                    parts.put(
                            file,
                            listed.containsKey(file)
                                    ? listed.get(file)
                                    : new Part(file, output, file.status().getModificationTime()));
                }
            }
        }
        listed.clear();
        listed.putAll(parts);
        List<Long> stamps = new ArrayList<>();
        long analysed = Long.MIN_VALUE;
        for (String name : tables.exist() ? AnalysisTables.NAMES : List.<String>of()) {
            if (folder.resolve(name).exists()) {
                FileStatus status = folder.resolve(name).status();
                stamps.addAll(List.of(status.getModificationTime(), status.getLen()));
                analysed = Math.max(analysed, status.getModificationTime());
            }
        }
        return new Listing(
                parts.values().stream()
                        .sorted(Comparator.comparingLong(Part::modified).thenComparing(part -> part.file.name()))
                        .toList(),
                stamps,
                analysed);
    }

    @Override
    public Duration pause() {
        return Duration.ofSeconds(folder.local().isPresent() ? 1 : 5);
    }

    @Override
    public void close() {}
}
