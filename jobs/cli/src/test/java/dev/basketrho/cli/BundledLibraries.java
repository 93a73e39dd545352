package dev.basketrho.cli;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the list of libraries that the build has put into a jar. */
final class BundledLibraries {
    private static final Pattern ENTRY =
            Pattern.compile("(?m)^  - .* ([\\w.-]+):([\\w.-]+):\\w+:(\\S+)\\R((?:    License: .*\\R)*)");

    /** A library with several licences offers a choice among them. */
    record Library(String group, String artifact, String version, List<String> licences) {}

    private BundledLibraries() {}

    static List<Library> listedIn(Path jarFile) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(jarFile)) {
            return ENTRY.matcher(Files.readString(jar.getPath("META-INF/third-party/DEPENDENCIES")))
                    .results()
                    .map(entry -> new Library(
                            entry.group(1),
                            entry.group(2),
                            entry.group(3),
                            entry.group(4).lines().toList()))
                    .toList();
        }
    }
}
