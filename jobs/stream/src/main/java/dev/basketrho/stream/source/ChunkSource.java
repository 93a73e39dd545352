package dev.basketrho.stream.source;

import dev.basketrho.avro.state.ChunkQueue;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.Receipts;
import dev.basketrho.stream.state.StateLayout;
import java.util.List;
import java.util.UUID;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStreamSource;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Emits chunks of files, earliest first. It never finishes, because Flink drops the state of a job that has, and the
 * savepoint is still to be taken.
 */
abstract class ChunkSource implements Source<FileChunk, ChunkSplit, ChunkQueue>, Receipts {
    private static final long serialVersionUID = 1;

    /** Tells a restart of this run from a new run that continues its savepoint. */
    final String runId = UUID.randomUUID().toString();

    final DataStreamSource<FileChunk> addTo(StreamExecutionEnvironment env) {
        DataStreamSource<FileChunk> chunks = env.fromSource(
                this, WatermarkStrategy.noWatermarks(), StateLayout.SOURCE_UID, new AvroTypeInfo<>(FileChunk.class));
        chunks.getTransformation().setUid(StateLayout.SOURCE_UID);
        return chunks;
    }

    @Override
    public final Boundedness getBoundedness() {
        return Boundedness.CONTINUOUS_UNBOUNDED;
    }

    @Override
    public final SourceReader<FileChunk, ChunkSplit> createReader(SourceReaderContext context) {
        return new ChunkEmitter(
                context, () -> live().map(LiveTime::latestWatermark).orElse(Long.MAX_VALUE));
    }

    @Override
    public final SplitEnumerator<ChunkSplit, ChunkQueue> createEnumerator(SplitEnumeratorContext<ChunkSplit> context)
            throws Exception {
        return restoreEnumerator(context, new ChunkQueue("", List.of(), null));
    }

    @Override
    public final SimpleVersionedSerializer<ChunkSplit> getSplitSerializer() {
        return AvroContainers.serializer(FileChunk.class, ChunkSplit::chunk, ChunkSplit::new);
    }

    @Override
    public final SimpleVersionedSerializer<ChunkQueue> getEnumeratorCheckpointSerializer() {
        return AvroContainers.serializer(ChunkQueue.class, queue -> queue, queue -> queue);
    }
}
