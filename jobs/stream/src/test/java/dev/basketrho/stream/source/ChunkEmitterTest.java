package dev.basketrho.stream.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.BadInputException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.junit.jupiter.api.Test;

class ChunkEmitterTest {
    private final List<String> calls = new ArrayList<>();
    private boolean fileHasChanged;

    /** Records the calls to an interface. The operators that read a chunk run within {@code collect}. */
    private <T> T recording(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
            calls.add(method.getName());
            if (fileHasChanged && method.getName().equals("collect")) {
                throw new BadInputException("in.csv: the file changed");
            }
            return null;
        }));
    }

    /** Flink would report the undeliverable answer to such a request, and never the chunk's failure. */
    @Test
    @SuppressWarnings("unchecked") // A class literal has no type arguments.
    void noRequestIsUnderWayWhenAChunkFails() {
        ChunkEmitter emitter = new ChunkEmitter(recording(SourceReaderContext.class), () -> Long.MAX_VALUE);
        ReaderOutput<FileChunk> output = recording(ReaderOutput.class);
        emitter.start();
        emitter.addSplits(List.of(new ChunkSplit(new FileChunk())));
        emitter.pollNext(output);
        emitter.addSplits(List.of(new ChunkSplit(new FileChunk())));
        fileHasChanged = true;

        assertThatThrownBy(() -> emitter.pollNext(output)).isInstanceOf(BadInputException.class);

        assertThat(calls)
                .filteredOn(List.of("sendSplitRequest", "collect")::contains)
                .containsExactly("sendSplitRequest", "collect", "sendSplitRequest", "collect");
    }
}
