package dev.basketrho.structure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The root pom sets the version. Files that Maven does not build must spell it out, and this test keeps those copies current. */
class VersionTest {
    /** An image's tag, Maven coordinates on one line, or a dependency in a pom. */
    private static final Pattern COPY =
            Pattern.compile("basketrho(?:-\\w+)?(?::|</artifactId>\\s*<version>)(\\d+\\.\\d+[\\w.-]*\\w)");

    @Test
    void everyCopyOfTheVersionIsThatOfTheBuild() throws IOException {
        List<String> copies = new ArrayList<>();
        for (String place : List.of("README.md", "deploy", "docs", "examples")) {
            try (Stream<Path> files = Files.walk(Path.of("../..", place))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    COPY.matcher(new String(Files.readAllBytes(file), UTF_8))
                            .results()
                            .forEach(copy -> copies.add(file + " has " + copy.group(1)));
                }
            }
        }

        assertThat(copies)
                .anyMatch(copy -> copy.contains("compose.yaml"))
                .anyMatch(copy -> copy.contains("pom.xml"))
                .allMatch(copy -> copy.endsWith(" " + System.getProperty("basketrho.version")));
    }
}
