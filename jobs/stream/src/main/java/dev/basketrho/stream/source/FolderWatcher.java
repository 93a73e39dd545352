package dev.basketrho.stream.source;

import dev.basketrho.avro.state.ChunkQueue;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.FollowedFiles;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;

/** Deals the chunks of followed folders as they are found, and tells the reader when no more are coming for now. */
final class FolderWatcher implements SplitEnumerator<ChunkSplit, ChunkQueue> {
    private static final long LOOK_MILLIS = 1_000;
    private static final int READER = 0;

    private final SplitEnumeratorContext<ChunkSplit> context;
    private final String runId;
    private final FolderScan scan;
    private final Duration idleTimeout;
    private final Queue<FileChunk> unread = new PriorityQueue<>(ChunkSplit.EARLIEST_FIRST);
    private final List<Place> copiesInUse = new ArrayList<>();
    private final NavigableMap<Long, List<Place>> copiesReadByCheckpoint = new TreeMap<>();
    private @Nullable FollowedFiles followed;
    private boolean readerWaits;
    private long lastBusy = System.nanoTime();

    FolderWatcher(
            SplitEnumeratorContext<ChunkSplit> context,
            ChunkQueue start,
            FolderScan.Target target,
            Duration idleTimeout) {
        this.context = context;
        this.idleTimeout = idleTimeout;
        runId = start.getRunId();
        followed = start.getFollowed();
        scan = new FolderScan(target, start.getFollowed());
        unread.addAll(start.getChunks());
    }

    @Override
    public void start() {
        lookLater();
    }

    /** Not at a fixed rate, under which the looks missed during a long survey would follow with no pause between. */
    private void lookLater() {
        context.callAsync(
                () -> {
                    Thread.sleep(LOOK_MILLIS);
                    return scan.look();
                },
                this::take);
    }

    private void take(FolderScan.Batch batch, @Nullable Throwable failure) {
        if (failure != null) {
            throw new FlinkRuntimeException("The followed folder cannot be read.", failure);
        }
        followed = batch.followed();
        if (!batch.chunks().isEmpty()) {
            unread.addAll(batch.chunks());
            copiesInUse.add(batch.copies());
        }
        deal();
        if (!readerWaits || batch.settling()) {
            lastBusy = System.nanoTime();
        } else if (System.nanoTime() - lastBusy >= idleTimeout.toNanos()
                && context.registeredReaders().containsKey(READER)) {
            context.sendEventToSourceReader(READER, new ChunkEmitter.Silence());
        }
        lookLater();
    }

    @Override
    public void handleSplitRequest(int reader, @Nullable String host) {
        readerWaits = true;
        deal();
    }

    private void deal() {
        if (readerWaits && !unread.isEmpty() && context.registeredReaders().containsKey(READER)) {
            readerWaits = false;
            lastBusy = System.nanoTime();
            context.assignSplit(new ChunkSplit(unread.remove()), READER);
        }
    }

    @Override
    public void addSplitsBack(List<ChunkSplit> splits, int reader) {
        readerWaits = false;
        splits.forEach(split -> unread.add(split.chunk()));
        copiesReadByCheckpoint.values().forEach(copiesInUse::addAll);
        copiesReadByCheckpoint.clear();
    }

    @Override
    public ChunkQueue snapshotState(long checkpointId) {
        if (readerWaits && !copiesInUse.isEmpty()) {
            copiesReadByCheckpoint.put(checkpointId, List.copyOf(copiesInUse));
            copiesInUse.clear();
        }
        return new ChunkQueue(runId, new ArrayList<>(unread), followed);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws IOException {
        while (!copiesReadByCheckpoint.isEmpty() && copiesReadByCheckpoint.firstKey() <= checkpointId) {
            for (Place copies : copiesReadByCheckpoint.pollFirstEntry().getValue()) {
                copies.delete();
            }
        }
    }

    @Override
    public void addReader(int reader) {}

    @Override
    public void close() {}
}
