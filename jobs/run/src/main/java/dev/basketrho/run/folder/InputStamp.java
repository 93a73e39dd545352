package dev.basketrho.run.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Tells whether a command that is given again has the same savepoint and the same files, without reading them. */
@Internal
public final class InputStamp {
    private InputStamp() {}

    /** Returns a text that changes with the savepoint and with any file's size or time. It is always new for a pipe. */
    public static String of(@Nullable SavepointInfo from, List<Place> files) throws IOException {
        StringBuilder all = new StringBuilder(from == null ? "" : from.pointer() + " " + from.checkpointId());
        for (Place file : files) {
            boolean isStored = file.local().map(Files::isRegularFile).orElse(true) && file.exists();
            all.append('\n').append(file.pointer()).append(' ').append(isStored ? file.stamp() : UUID.randomUUID());
        }
        return UUID.nameUUIDFromBytes(all.toString().getBytes(UTF_8)).toString();
    }
}
