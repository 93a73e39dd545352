package dev.basketrho.input.file;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file. A null leaves it to detection.
 *
 * @param prefix how these options start on the command line: {@code --} or {@code --catalog-}
 */
public record FileOptions(
        @Nullable Charset encoding, @Nullable String sheet, String prefix) {
    public static final FileOptions DETECT = new FileOptions(null, null, "--");
}
