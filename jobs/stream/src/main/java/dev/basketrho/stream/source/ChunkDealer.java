package dev.basketrho.stream.source;

import dev.basketrho.avro.state.ChunkQueue;
import dev.basketrho.avro.state.FileChunk;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.jspecify.annotations.Nullable;

/** Gives the earliest unread chunk to whichever reader asks, which keeps the readers close together in time. */
final class ChunkDealer implements SplitEnumerator<ChunkSplit, ChunkQueue> {
    private final SplitEnumeratorContext<ChunkSplit> context;
    private final String runId;
    private final Queue<FileChunk> unread = new PriorityQueue<>(ChunkSplit.EARLIEST_FIRST);

    ChunkDealer(SplitEnumeratorContext<ChunkSplit> context, String runId, List<FileChunk> chunks) {
        this.context = context;
        this.runId = runId;
        unread.addAll(chunks);
    }

    @Override
    public void handleSplitRequest(int reader, @Nullable String host) {
        if (!context.registeredReaders().containsKey(reader)) {
            return;
        }
        FileChunk next = unread.poll();
        if (next == null) {
            context.signalNoMoreSplits(reader);
        } else {
            context.assignSplit(new ChunkSplit(next), reader);
        }
    }

    @Override
    public void addSplitsBack(List<ChunkSplit> splits, int reader) {
        splits.forEach(split -> unread.add(split.chunk()));
    }

    @Override
    public ChunkQueue snapshotState(long checkpointId) {
        return new ChunkQueue(runId, new ArrayList<>(unread), null);
    }

    @Override
    public void start() {}

    @Override
    public void addReader(int reader) {}

    @Override
    public void close() {}
}
