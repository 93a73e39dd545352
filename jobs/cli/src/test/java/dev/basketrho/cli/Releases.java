package dev.basketrho.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds what each release has written for the running module's tests. Those files are never edited; docs/state.md says how to add more. */
final class Releases {
    /** For {@code @MethodSource}: the test runs once with each release's folder. */
    static final String EACH = "dev.basketrho.cli.Releases#folders";

    static final String FIRST = "0.1.0";

    private Releases() {}

    static List<Path> folders() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/released"))) {
            return folders.sorted().toList();
        }
    }
}
