package dev.basketrho.stream.source;

import dev.basketrho.core.Internal;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.message.MessageContent;

/** For messages, which are decoded before they reach the {@link LineReader}. */
@Internal
public final class Replay implements LineReader.Parser<MessageContent> {
    private static final long serialVersionUID = 1;

    @Override
    public ChunkReader.Counts read(MessageContent content, ChunkReader.Listener listener) {
        return content.replayTo(listener);
    }

    @Override
    public String sourceOf(MessageContent content) {
        return content.source();
    }
}
