package dev.basketrho.stream.source;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.Internal;
import java.util.Comparator;
import org.apache.flink.api.connector.source.SourceSplit;

/** A chunk as Flink hands it to a reader. */
@Internal
public record ChunkSplit(FileChunk chunk) implements SourceSplit {
    static final Comparator<FileChunk> EARLIEST_FIRST = Comparator.comparingLong(FileChunk::getEarliestSaleMs);

    @Override
    public String splitId() {
        return chunk.getPath() + "@" + chunk.getOffset();
    }
}
