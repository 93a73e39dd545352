package dev.basketrho.stream.source;

import dev.basketrho.avro.state.ChunkQueue;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.wire.Basket;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Files that the client has surveyed. The last of their chunks is followed by the final watermark. */
@Internal
public final class SurveyedFiles extends ChunkSource {
    private static final long serialVersionUID = 1;

    private final List<FileChunk> planned;
    private final InputNames inputs;
    private final @Nullable Long retraction;

    public SurveyedFiles(List<FileChunk> chunks) {
        this(chunks, InputNames.FILES);
    }

    public SurveyedFiles(List<FileChunk> chunks, InputNames inputs) {
        this(chunks, inputs, null);
    }

    /** {@code retraction} is a checksum of the files if they are to be taken out of the counts, and otherwise null. */
    public SurveyedFiles(List<FileChunk> chunks, InputNames inputs, @Nullable Long retraction) {
        this.retraction = retraction;
        planned = new ArrayList<>(chunks);
        this.inputs = inputs;
    }

    @Override
    public boolean retracts() {
        return retraction != null;
    }

    @Override
    public InputNames inputs() {
        return inputs;
    }

    @Override
    public SingleOutputStreamOperator<Basket> lines(StreamExecutionEnvironment env, Manifest manifest) {
        manifest.setRetraction(retraction);
        return LineReader.read(addTo(env), new ChunkParser(StreamSettings.of(manifest), false), manifest, inputs);
    }

    @Override
    public Optional<LiveTime> live() {
        return Optional.empty();
    }

    /** A restart of this run goes on with its queue; a new run adds its input to what an earlier one left. */
    @Override
    public SplitEnumerator<ChunkSplit, ChunkQueue> restoreEnumerator(
            SplitEnumeratorContext<ChunkSplit> context, ChunkQueue restored) {
        List<FileChunk> chunks = new ArrayList<>(restored.getChunks());
        if (!restored.getRunId().equals(runId)) {
            chunks.addAll(planned);
        }
        return new ChunkDealer(context, runId, chunks);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        AvroContainers.readFields(in);
    }
}
