package dev.basketrho.stream.state;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.state.ChunkQueue;
import dev.basketrho.avro.state.IdleClock;
import dev.basketrho.avro.state.Manifest;
import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.Api;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.input.layout.Learned;
import dev.basketrho.input.layout.LearnedColumns;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.place.StoreException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.IncrementalKeyedStateHandle;
import org.apache.flink.runtime.state.KeyGroupsStateHandle;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.filesystem.FileStateHandle;
import org.apache.flink.state.api.runtime.SavepointLoader;
import org.jspecify.annotations.Nullable;

/** What a savepoint says of itself. Reading it takes no job, so a wrong one is refused before any work starts.
 *
 * @param nativeRocksDb whether it is in RocksDB's own format, which no other backend reads
 * @param operators its metadata, kept so that it is loaded only once; null if this was not made by {@link #read}
 */
@Api
public record SavepointInfo(
        @Internal Place path,
        long checkpointId,
        boolean nativeRocksDb,
        Manifest manifest,
        Map<Total, Long> totals,
        @Internal Input input,
        Optional<HorizonPeriod> period,
        List<Alert> alerts,
        @Internal @Nullable StoredOperators operators) {
    public static final String METADATA_FILE = "_metadata";

    @Internal
    public SavepointInfo {}

    @Internal
    public SavepointInfo(
            Place path,
            long checkpointId,
            boolean nativeRocksDb,
            Manifest manifest,
            Map<Total, Long> totals,
            Input input,
            Optional<HorizonPeriod> period,
            List<Alert> alerts) {
        this(path, checkpointId, nativeRocksDb, manifest, totals, input, period, alerts, null);
    }

    /**
     * Where the input stood.
     *
     * @param unreadFiles whether files of the history are still in the source's queue
     * @param latestSale in files or live
     * @param resumesAt a time in the latest window that is still to be closed
     */
    @Internal
    public record Input(
            ReadingHistory history, boolean unreadFiles, boolean hasKafkaPositions, long resumesAt, long latestSale) {
        public static final Input NONE = new Input(ReadingHistory.NONE, false, false, Long.MIN_VALUE, Long.MIN_VALUE);

        /** The first format whose release reads ids without a spreadsheet's decorations. */
        private static final int RESPELLS_IDS = 3;

        private static Input of(Manifest manifest, int format, StoredOperators operators, List<WindowClock> clocks)
                throws IOException {
            ReadingHistory counted = ReadingHistory.of(manifest);
            ReadingHistory history = format < RESPELLS_IDS ? counted.keepingIds() : counted;
            Optional<ChunkQueue> queue = operators.chunkQueue();
            return new Input(
                    queue.map(ChunkQueue::getFollowed).map(history::plus).orElse(history),
                    operators.readerHoldsChunk()
                            || queue.stream()
                                    .anyMatch(stored -> !stored.getChunks().isEmpty()),
                    operators.find(StateLayout.KAFKA_SOURCE_UID).isPresent(),
                    WindowClocks.reachOf(clocks),
                    operators.list(StateLayout.SILENCE_UID, StateLayout.idleClock(), false).stream()
                            .mapToLong(IdleClock::getLatestSaleMs)
                            .filter(time -> time != Long.MIN_VALUE)
                            .max()
                            .orElse(manifest.getLatestSaleMs()));
        }
    }

    /** Takes a savepoint, its metadata file, or the output folder of a run that left one. */
    public static SavepointInfo read(Path given) throws IOException {
        return read(Place.of(given));
    }

    /** The same, on any of Flink's file systems. */
    @Internal
    public static SavepointInfo read(Place given) throws IOException {
        Place path = locate(given);
        try {
            CheckpointMetadata metadata = SavepointLoader.loadSavepointMetadata(path.pointer());
            StoredOperators operators = StoredOperators.of(metadata);
            List<Integer> formats = operators.list(StateLayout.LINES_UID, StateLayout.formatVersion(), false);
            requireKnownFormat(path, formats);
            List<KeyedStateHandle> keyed = operators.keyedHandles();
            requireWholeFiles(keyed);
            Map<Total, Long> totals = new EnumMap<>(Total.class);
            for (Total total : Total.values()) {
                List<Long> parts = operators.list(total.operatorUid(), StateLayout.total(total), false);
                totals.put(total, parts.stream().mapToLong(part -> part).sum());
            }
            Manifest manifest = operators
                    .list(StateLayout.LINES_UID, StateLayout.manifest(), false)
                    .get(0);
            List<WindowClock> clocks = operators.windowClocks();
            return new SavepointInfo(
                    path,
                    metadata.getCheckpointId(),
                    keyed.stream().anyMatch(IncrementalKeyedStateHandle.class::isInstance),
                    manifest,
                    totals,
                    Input.of(manifest, formats.get(0), operators, clocks),
                    HorizonPeriod.of(manifest, clocks),
                    operators.list(StateLayout.ALERTS_UID, StateLayout.alertHistory(), false),
                    operators);
        } catch (BadInputException | StoreException e) {
            throw e;
        } catch (Exception e) {
            throw damaged(path, e);
        }
    }

    /** From the metadata alone, so its other files may be missing. */
    @Internal
    public static long checkpointIdOf(Place path) {
        try {
            return SavepointLoader.loadSavepointMetadata(path.pointer()).getCheckpointId();
        } catch (IOException | RuntimeException e) {
            throw damaged(path, e);
        }
    }

    private static BadInputException damaged(Place path, Exception cause) {
        return new BadInputException(
                path + ": the savepoint is damaged or incomplete."
                        + " Copy its whole folder again, or make a new one with `basketrho stream`.",
                cause);
    }

    public long total(Total total) {
        return totals.getOrDefault(total, 0L);
    }

    /** Those in the counts: with a horizon, only the ones inside it. */
    public long baskets() {
        return total(manifest.getHorizonMs() == null ? Total.BASKETS : Total.BASKETS_IN_HORIZON);
    }

    /** Returns whether the input had totals for a period, and no receipts that show what was bought together. */
    @Internal
    public boolean holdsOnlyTotals() {
        return total(Total.PAIRS) == 0 && new LearnedColumns(manifest.getLearned()).has(Learned.TOTALS);
    }

    public long linesRejected() {
        return total(Total.LINES_UNUSABLE) + total(Total.LINES_IN_OVERSIZE_BASKETS);
    }

    @Internal
    public StreamSettings settings() {
        return StreamSettings.of(manifest);
    }

    /** The Flink settings without which it cannot be read. */
    public Configuration requiredConfiguration() {
        return nativeRocksDb
                ? new Configuration().set(StateBackendOptions.STATE_BACKEND, "rocksdb")
                : new Configuration();
    }

    /** The path as Flink wants it. */
    public String pointer() {
        return path.pointer();
    }

    private static Place locate(Place given) throws IOException {
        if (given.exists() && given.name().equals(METADATA_FILE)) {
            return Place.of(given.toFlink().getParent().toString());
        }
        for (Place folder : List.of(given, given.resolve("savepoint"))) {
            if (folder.resolve(METADATA_FILE).exists()) {
                return folder;
            }
        }
        throw new BadInputException(given
                + (given.exists()
                        ? ": this is not a savepoint, as it has no _metadata file."
                        : ": there is no such savepoint.")
                + " Give the savepoint folder that `basketrho stream` left in its --out.");
    }

    private static void requireKnownFormat(Place path, List<Integer> versions) {
        if (versions.isEmpty()) {
            throw new BadInputException(
                    path + ": this savepoint is from another Flink job. Give one that basketrho wrote.");
        }
        if (versions.get(0) > StateLayout.FORMAT_VERSION) {
            throw new BadInputException(path + ": the savepoint has format version " + versions.get(0)
                    + ", and this basketrho reads up to " + StateLayout.FORMAT_VERSION + ". Use a newer basketrho.");
        }
    }

    private static void requireWholeFiles(List<KeyedStateHandle> handles) throws IOException {
        for (KeyedStateHandle handle : handles) {
            if (handle instanceof KeyGroupsStateHandle groups
                    && groups.getDelegateStateHandle() instanceof FileStateHandle file) {
                if (file.getFilePath()
                                .getFileSystem()
                                .getFileStatus(file.getFilePath())
                                .getLen()
                        < file.getStateSize()) {
                    throw new EOFException(file.getFilePath() + " is cut short");
                }
            }
        }
    }
}
