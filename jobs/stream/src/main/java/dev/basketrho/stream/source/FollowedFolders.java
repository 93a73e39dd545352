package dev.basketrho.stream.source;

import dev.basketrho.avro.state.ChunkQueue;
import dev.basketrho.avro.state.FollowedFiles;
import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.Internal;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.wire.Basket;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Folders that keep getting files. One task reads them, which keeps their chunks in time order. */
@Internal
public final class FollowedFolders extends ChunkSource {
    private static final long serialVersionUID = 1;

    private final FolderScan.Target target;
    private final FollowedFiles known;
    private final LiveTime live;

    public FollowedFolders(FolderScan.Target target, ReadingHistory history, LiveTime live) {
        this.target = target;
        known = history.asFollowed(Map.of());
        this.live = live;
    }

    @Override
    public SingleOutputStreamOperator<Basket> lines(StreamExecutionEnvironment env, Manifest manifest) {
        ChunkParser parser = new ChunkParser(StreamSettings.of(manifest), true);
        return LineReader.read(addTo(env).setParallelism(1), parser, manifest, inputs())
                .setParallelism(1);
    }

    @Override
    public InputNames inputs() {
        return InputNames.ofPlaces(target.folders());
    }

    @Override
    public Optional<LiveTime> live() {
        return Optional.of(live);
    }

    @Override
    public SplitEnumerator<ChunkSplit, ChunkQueue> restoreEnumerator(
            SplitEnumeratorContext<ChunkSplit> context, ChunkQueue restored) {
        FollowedFiles found = Objects.requireNonNullElse(restored.getFollowed(), known);
        FollowedFiles all = ReadingHistory.NONE.plus(known).plus(found).asFollowed(found.getStamps());
        return new FolderWatcher(context, new ChunkQueue(runId, restored.getChunks(), all), target, live.idleTimeout());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        AvroContainers.readFields(in);
    }
}
