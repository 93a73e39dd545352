package dev.basketrho.stream.source;

import dev.basketrho.avro.state.FileChunk;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.core.io.InputStatus;
import org.jspecify.annotations.Nullable;

/** Emits each chunk that it is dealt behind a watermark just before the chunk's earliest sale. */
final class ChunkEmitter implements SourceReader<FileChunk, ChunkSplit> {
    /** A followed folder has had no new file for a while. */
    record Silence() implements SourceEvent {}

    private final LongSupplier latestWatermark;
    private final SourceReaderContext context;
    private final Queue<FileChunk> restored = new ArrayDeque<>();
    private @Nullable FileChunk dealt;
    private boolean started;
    private boolean noMoreChunks;
    private boolean silent;
    private CompletableFuture<Void> available = new CompletableFuture<>();

    ChunkEmitter(SourceReaderContext context, LongSupplier latestWatermark) {
        this.latestWatermark = latestWatermark;
        this.context = context;
    }

    @Override
    public void start() {
        started = true;
        context.sendSplitRequest();
    }

    @Override
    public InputStatus pollNext(ReaderOutput<FileChunk> output) {
        // A restored chunk may be later than one still to be dealt, so it moves no watermark.
        if (!restored.isEmpty()) {
            output.collect(restored.remove());
            return InputStatus.MORE_AVAILABLE;
        }
        available = new CompletableFuture<>();
        if (dealt != null) {
            FileChunk chunk = dealt;
            dealt = null;
            output.markActive();
            if (chunk.getEarliestSaleMs() != Long.MIN_VALUE) {
                output.emitWatermark(
                        new Watermark(Math.min(chunk.getEarliestSaleMs() - 1, latestWatermark.getAsLong())));
            }
            output.collect(chunk);
            // Only now: an answer that reached a task which had failed on the chunk would be reported in place of the
            // cause.
            context.sendSplitRequest();
        } else if (noMoreChunks) {
            output.emitWatermark(Watermark.MAX_WATERMARK);
        } else if (silent) {
            output.markIdle();
        }
        return InputStatus.NOTHING_AVAILABLE;
    }

    @Override
    public void addSplits(List<ChunkSplit> splits) {
        for (ChunkSplit split : splits) {
            if (started) {
                dealt = split.chunk();
                silent = false;
            } else {
                restored.add(split.chunk());
            }
        }
        available.complete(null);
    }

    @Override
    public void handleSourceEvents(SourceEvent silence) {
        silent = true;
        available.complete(null);
    }

    @Override
    public void notifyNoMoreSplits() {
        noMoreChunks = true;
        available.complete(null);
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
        return available;
    }

    @Override
    public List<ChunkSplit> snapshotState(long checkpointId) {
        return Stream.concat(restored.stream(), Stream.ofNullable(dealt))
                .map(ChunkSplit::new)
                .toList();
    }

    @Override
    public void close() {}
}
