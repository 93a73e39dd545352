package dev.basketrho.structure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import java.io.IOException;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The root pom sets the version. This test keeps the copies of it current that other files must spell out, and ties it to the savepoint
 * format, to the manual's table of formats, and to what the releases have written.
 */
class VersionTest {
    private static final Version BUILD =
            Version.parse(System.getProperty("basketrho.version").replace("-SNAPSHOT", ""));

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

    /** The rows of the table of formats in docs/state.md: each format, and the first release that writes it. */
    private static SortedMap<Integer, Version> documentedFormats() throws IOException {
        SortedMap<Integer, Version> formats = new TreeMap<>();
        Pattern.compile("(?m)^\\| (\\d+) \\| (\\d+\\.\\d+\\.\\d+) \\|")
                .matcher(Files.readString(Path.of("../../docs/state.md")))
                .results()
                .forEach(row -> formats.put(Integer.valueOf(row.group(1)), Version.parse(row.group(2))));
        return formats;
    }

    private static int documentedFormatOf(Version release) throws IOException {
        return documentedFormats().entrySet().stream()
                .filter(row -> row.getValue().compareTo(release) <= 0)
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(0);
    }

    /** The folders with what each release has written. */
    private static SortedMap<Version, Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("../cli/src/test/resources/released"))) {
            return new TreeMap<>(folders.collect(Collectors.toMap(
                    folder -> Version.parse(folder.getFileName().toString()), Path::toAbsolutePath)));
        }
    }

    @Test
    void everySavepointFormatBeginsWithAVersionOfItsOwn() throws IOException {
        SortedMap<Integer, Version> formats = documentedFormats();

        assertThat(formats.keySet())
                .as("docs/state.md needs a row for each format")
                .containsExactlyElementsOf(IntStream.rangeClosed(1, StateLayout.FORMAT_VERSION)
                        .boxed()
                        .toList());
        assertThat(List.copyOf(formats.values())).isSorted().doesNotHaveDuplicates();
        assertThat(documentedFormatOf(BUILD))
                .as("A new format needs a new version in pom.xml")
                .isEqualTo(StateLayout.FORMAT_VERSION);
    }

    @Test
    void everyReleaseWroteTheFormatThatTheManualStates() throws IOException {
        assertThat(releases()).isNotEmpty();
        for (Map.Entry<Version, Path> release : releases().entrySet()) {
            StoredOperators stored =
                    StoredOperators.of(SavepointInfo.read(release.getValue().resolve("savepoint")));
            assertThat(stored.list(StateLayout.LINES_UID, StateLayout.formatVersion(), false))
                    .as("release %s", release.getKey())
                    .containsExactly(documentedFormatOf(release.getKey()));
        }
    }

    @Test
    void whatHasChangedSinceTheLastReleaseHasANewFormatOrVersion() throws IOException {
        Version last = releases().lastKey();
        boolean isStateChanged = !stateSchemasIn(Path.of("../.."))
                .equals(stateSchemasIn(releases().get(last)));
        boolean isApiAdded = !Files.readString(Path.of("src/test/resources/signatures/api.txt"))
                .isBlank();

        assertThat(StateLayout.FORMAT_VERSION)
                .as("Changed schemas in schemas/state need a new format")
                .isGreaterThanOrEqualTo(documentedFormatOf(last) + (isStateChanged ? 1 : 0));
        assertThat(BUILD.compareTo(last))
                .as("Version %s has been released, so added API needs a new version in pom.xml", last)
                .isGreaterThanOrEqualTo(isApiAdded ? 1 : 0);
    }

    /** Leaves out the comments, which may be reworded freely. */
    private static Set<JsonNode> stateSchemasIn(Path root) throws IOException {
        Set<JsonNode> schemas = new HashSet<>();
        try (Stream<Path> files = Files.list(root.resolve("schemas/state"))) {
            for (Path file : files.toList()) {
                JsonNode schema = new ObjectMapper().readTree(file.toFile());
                removeComments(schema);
                schemas.add(schema);
            }
        }
        return schemas;
    }

    private static void removeComments(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove("doc");
        }
        node.forEach(VersionTest::removeComments);
    }
}
