package dev.basketrho.stream.source;

import dev.basketrho.avro.state.ChunkQueue;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.stream.state.StateLayout;
import java.util.ArrayList;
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
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Emits the planned chunks, earliest first. After the last it sends the final watermark and stays alive, because
 * Flink drops the state of a job that has finished, and the savepoint is still to be taken.
 */
public final class ChunkSource implements Source<FileChunk, ChunkSplit, ChunkQueue> {
    private static final long serialVersionUID = 1L;

    private final ChunkQueue planned;

    public ChunkSource(List<FileChunk> chunks) {
        planned = new ChunkQueue(UUID.randomUUID().toString(), new ArrayList<>(chunks));
    }

    public DataStream<FileChunk> addTo(StreamExecutionEnvironment env) {
        return env.fromSource(
                        this,
                        WatermarkStrategy.noWatermarks(),
                        StateLayout.SOURCE_UID,
                        new AvroTypeInfo<>(FileChunk.class))
                .uid(StateLayout.SOURCE_UID);
    }

    @Override
    public Boundedness getBoundedness() {
        return Boundedness.CONTINUOUS_UNBOUNDED;
    }

    @Override
    public SourceReader<FileChunk, ChunkSplit> createReader(SourceReaderContext context) {
        return new ChunkEmitter(context);
    }

    @Override
    public SplitEnumerator<ChunkSplit, ChunkQueue> createEnumerator(SplitEnumeratorContext<ChunkSplit> context) {
        return new ChunkDealer(context, planned.getRunId(), planned.getChunks());
    }

    /** A restart of this run goes on with its queue; a new run adds its input to what an earlier one left. */
    @Override
    public SplitEnumerator<ChunkSplit, ChunkQueue> restoreEnumerator(
            SplitEnumeratorContext<ChunkSplit> context, ChunkQueue restored) {
        List<FileChunk> chunks = new ArrayList<>(restored.getChunks());
        if (!restored.getRunId().equals(planned.getRunId())) {
            chunks.addAll(planned.getChunks());
        }
        return new ChunkDealer(context, planned.getRunId(), chunks);
    }

    @Override
    public SimpleVersionedSerializer<ChunkSplit> getSplitSerializer() {
        return AvroContainers.serializer(FileChunk.class, ChunkSplit::chunk, ChunkSplit::new);
    }

    @Override
    public SimpleVersionedSerializer<ChunkQueue> getEnumeratorCheckpointSerializer() {
        return AvroContainers.serializer(ChunkQueue.class, queue -> queue, queue -> queue);
    }
}
