package dev.basketrho.stream.source;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.FollowedFiles;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.stream.lake.InputLister;
import dev.basketrho.stream.lake.Listing;
import dev.basketrho.stream.lake.PathPattern;
import dev.basketrho.stream.lake.Rewrites;
import dev.basketrho.stream.place.Place;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks through followed folders for files that are new or have grown, and surveys them. */
@Internal
public final class FolderScan {
    /**
     * What is followed, and how it is read.
     *
     * @param converted a folder for the copies of files that are not UTF-8 text
     */
    public record Target(
            List<Place> folders,
            List<Place> notReceipts,
            ReadOptions reading,
            Place converted,
            @Nullable PathPattern pathColumns)
            implements Serializable {
        public Target(List<Place> folders, List<Place> notReceipts, ReadOptions reading, Place converted) {
            this(folders, notReceipts, reading, converted, null);
        }
    }

    /**
     * The outcome of one look.
     *
     * @param followed all that is known once these chunks are read
     * @param copies the folder of their converted files
     * @param settling whether a file is still being written
     */
    record Batch(List<FileChunk> chunks, FollowedFiles followed, Place copies, boolean settling) {}

    /** A text file that stops in the middle of a line may be waiting for the rest of it. */
    private static final int LOOKS_AT_UNFINISHED_LINE = 10;

    /** Stores' files may arrive one at a time, so the first batches are also compared with the files before them. */
    private static final int BATCHES_COMPARED = 20;

    private static final int FILES_COMPARED = 6;

    private static final Logger LOG = LoggerFactory.getLogger(FolderScan.class);

    private record Sighting(String stamp, int looks) {}

    private final Target target;
    private final Set<Place> gone = new HashSet<>();
    private final InputLister lister;
    private final List<Listing.File> latest = new ArrayList<>();
    private int comparisonsLeft = BATCHES_COMPARED;
    private int changesReported;
    private FollowedFiles followed;
    private Map<String, Sighting> lastLook = Map.of();

    FolderScan(Target target, FollowedFiles followed) {
        this.target = target;
        this.followed = followed;
        lister = new InputLister(
                target.notReceipts,
                target.reading,
                target.pathColumns,
                !followed.getFiles().isEmpty());
    }

    Batch look() throws IOException {
        Map<String, String> stamps = new HashMap<>();
        Map<String, Sighting> sightings = new HashMap<>();
        List<Listing.File> ready = new ArrayList<>();
        List<FileChunk> chunks = new ArrayList<>();
        for (Place folder : target.folders) {
            // On an object store, an empty folder is no folder.
            if (folder.local().isEmpty() || folder.exists()) {
                gone.remove(folder);
            } else if (gone.add(folder)) {
                LOG.warn(
                        "The followed folder {} no longer exists, so no receipts come from it. Mount it, or create it again.",
                        folder);
            }
        }
        Listing listing = lister.look(target.folders, toldAtTheStart -> {}, (place, refusal) -> {
            String reason = String.valueOf(refusal.getMessage());
            String stamp = "refused " + reason.hashCode();
            if (stamps.put(place.pointer(), stamp) == null
                    && !stamp.equals(followed.getStamps().get(place.pointer()))) {
                chunks.add(faulty(place, reason));
            }
        });
        for (Listing.File file : listing.files()) {
            try {
                if (isReady(file.place(), stamps, sightings)) {
                    ready.add(file);
                }
            } catch (FileNotFoundException movedAway) {
                stamps.remove(file.place().pointer());
            }
        }
        lastLook = sightings;
        Place copies = target.converted.resolve(UUID.randomUUID().toString());
        ReadingHistory history = ReadingHistory.NONE.plus(followed);
        if (listing.rewrites().changes() > changesReported) {
            changesReported = listing.rewrites().changes();
            listing.rewrites().warningOfChanges(Rewrites.countedIn(history)).ifPresent(text -> LOG.warn("{}", text));
        }
        compareBasketIds(ready, history);
        followed =
                (ready.isEmpty() ? history : survey(listing.with(ready), history, copies, chunks)).asFollowed(stamps);
        return new Batch(chunks, followed, copies, !sightings.isEmpty());
    }

    private void compareBasketIds(List<Listing.File> ready, ReadingHistory history) throws IOException {
        if (ready.isEmpty() || comparisonsLeft == 0) {
            return;
        }
        latest.removeAll(ready);
        // The stores' files of one day usually have the same numbers in their names.
        ready.stream()
                .sorted(Comparator.comparing(file -> file.place().name().replaceAll("\\D", "")))
                .forEach(latest::add);
        latest.subList(0, Math.max(0, latest.size() - FILES_COMPARED)).clear();
        Optional<String> warning = latest.size() < 2
                ? Optional.empty()
                : FileSurvey.warningOfSharedIds(latest, target.reading.after(history));
        warning.ifPresent(text -> LOG.warn("{}", text));
        comparisonsLeft = warning.isPresent() ? 0 : comparisonsLeft - 1;
    }

    private boolean isReady(Place file, Map<String, String> stamps, Map<String, Sighting> sightings)
            throws IOException {
        FileStatus status = file.status();
        // Other options may make a rejected file readable, so they are part of the stamp.
        String stamp = status.getLen() + " " + status.getModificationTime() + " "
                + (target.reading.fingerprint() + Objects.toString(target.pathColumns, "")).hashCode();
        String taken = followed.getStamps().get(file.pointer());
        if (taken != null) {
            stamps.put(file.pointer(), taken);
        }
        if (stamp.equals(taken) || status.getLen() == 0) {
            return false;
        }
        Sighting before = lastLook.get(file.pointer());
        int looks = before != null && before.stamp.equals(stamp) ? before.looks + 1 : 1;
        if (looks >= LOOKS_AT_UNFINISHED_LINE || (looks > 1 && !stopsInMidLine(file, status.getLen()))) {
            stamps.put(file.pointer(), stamp);
            return true;
        }
        sightings.put(file.pointer(), new Sighting(stamp, looks));
        return false;
    }

    private static boolean stopsInMidLine(Place file, long length) throws IOException {
        if (file.name().matches("(?i).*\\.(gz|xlsx|avro|parquet)")) {
            return false;
        }
        try (FSDataInputStream in = file.read()) {
            in.seek(length - 1);
            return "\r\n".indexOf(in.read()) < 0;
        } catch (FileNotFoundException unreadable) {
            return false;
        }
    }

    /** Files are surveyed together, so that they settle each other's dates; one at a time only if some are bad. */
    private ReadingHistory survey(Listing listing, ReadingHistory before, Place copies, List<FileChunk> chunks)
            throws IOException {
        try {
            InputPlan plan = FileSurvey.of(listing, target.reading, before, Set.of(), copies, bytes -> {});
            chunks.addAll(plan.chunks());
            // Advice on names and categories would be repeated for every new file, and a catalog may supply them.
            plan.doubts().stream()
                    .filter(doubt -> !doubt.isAboutLabels())
                    .forEach(doubt -> LOG.warn("{}", doubt.text()));
            // Some of these say that a file is read in another way than by the release that began the counts.
            if (target.reading.after(before).layout().learned().continuesRelease()) {
                plan.warnings().forEach(text -> LOG.warn("{}", text));
            }
            return plan.history();
        } catch (BadInputException e) {
            if (listing.files().size() == 1) {
                chunks.add(faulty(listing.places().get(0), String.valueOf(e.getMessage())));
                return before;
            }
            ReadingHistory history = before;
            for (Listing.File file : listing.files()) {
                history = survey(listing.with(List.of(file)), history, copies, chunks);
            }
            return history;
        }
    }

    private static FileChunk faulty(Place file, String reason) {
        TableLayout none =
                new TableLayout(0, false, false, List.of(), Map.of(), false, false, null, List.of(), false, 0L);
        return new FileChunk(file.pointer(), file.toString(), none, 0L, 0, 0L, "", 0L, 0L, Long.MIN_VALUE, reason);
    }
}
