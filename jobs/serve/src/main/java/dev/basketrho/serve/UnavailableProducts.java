package dev.basketrho.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The products that no answer may offer. They come from a file with one id on each line, which is read again when it changes. */
@Internal
public final class UnavailableProducts {
    private static final long MAX_BYTES = 64 << 20;

    private final @Nullable StoragePath file;
    private volatile Set<String> ids = Set.of();
    private StoragePath.@Nullable Stamp read;
    private StoragePath.@Nullable Stamp seen;
    private boolean hasWarned;

    /** With no file, everything is available. */
    public UnavailableProducts(@Nullable StoragePath file) {
        this.file = file;
        if (file != null) {
            try {
                read = stamp(file);
                ids = idsIn(file);
            } catch (IOException e) {
                throw new BadInputException(
                        file + ": the --unavailable file cannot be read. Check the path."
                                + " If all products are available, give an empty file.",
                        e);
            }
        }
    }

    Set<String> ids() {
        return ids;
    }

    /** A change counts once two calls have seen it, so that a file that is being written puts nothing back on offer. */
    public void refresh(Consumer<String> warnings) {
        if (file == null) {
            return;
        }
        try {
            StoragePath.Stamp now = stamp(file);
            if (now.equals(seen) && !now.equals(read)) {
                ids = idsIn(file);
                read = now;
            }
            seen = now;
            hasWarned = false;
        } catch (IOException | BadInputException e) {
            if (!hasWarned) {
                warnings.accept((e instanceof BadInputException
                                ? e.getMessage()
                                : file + ": the --unavailable file cannot be read.")
                        + " The server keeps using the ids that it last read from the file.");
            }
            hasWarned = true;
        }
    }

    private static StoragePath.Stamp stamp(StoragePath file) throws IOException {
        StoragePath.Stamp stamp = file.stamp();
        if (stamp.size() > MAX_BYTES) {
            throw new BadInputException(file
                    + ": the --unavailable file is over the limit of 64 MiB. Give one id a line, and nothing else.");
        }
        return stamp;
    }

    /** Windows' tools write UTF-16 behind a mark. */
    private static Set<String> idsIn(StoragePath file) throws IOException {
        try (InputStream in = file.read()) {
            byte[] bytes = in.readAllBytes();
            boolean isWide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
            return new String(bytes, isWide ? StandardCharsets.UTF_16 : UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .map(String::strip)
                    .filter(id -> !id.isEmpty())
                    .collect(Collectors.toSet());
        }
    }
}
