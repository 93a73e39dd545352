package dev.basketrho.input.file;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file. A null leaves it to detection.
 *
 * @param prefix how these options start on the command line: {@code --} or {@code --catalog-}
 */
@Internal
public record FileOptions(
        @Nullable Charset encoding, @Nullable String sheet, String prefix) implements Serializable {
    public static final FileOptions DETECT = new FileOptions(null, null, "--");

    /** A charset is not serializable, so it travels by name. */
    private Object writeReplace() {
        return new ByName(encoding == null ? null : encoding.name(), sheet, prefix);
    }

    private record ByName(
            @Nullable String encoding, @Nullable String sheet, String prefix) implements Serializable {
        private Object readResolve() {
            return new FileOptions(encoding == null ? null : Charset.forName(encoding), sheet, prefix);
        }
    }
}
