package dev.basketrho.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes the Flink of the build state another version. */
final class OtherFlink {
    private OtherFlink() {}

    /** Returns a folder to put first on a class path. */
    static Path classPathEntry(Path parent, String version) throws IOException {
        Path entry = Files.createDirectories(parent.resolve("flink-" + version));
        Files.writeString(entry.resolve(".flink-runtime.version.properties"), "project.version=" + version);
        return entry;
    }
}
