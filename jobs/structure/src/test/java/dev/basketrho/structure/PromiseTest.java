package dev.basketrho.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Api;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program written against a release keeps compiling and linking. docs/contributing.md says how to keep the lists. */
class PromiseTest {
    private static final Path LISTS = Path.of("src/test/resources/signatures");

    /** Each release has a list of its own, and api.txt has what has been added since the last. */
    private static List<String> listed() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> lists = Files.list(LISTS)) {
            for (Path list : lists.toList()) {
                lines.addAll(Files.readAllLines(list));
            }
        }
        return lines;
    }

    private static boolean isApi(Class<?> type) {
        return !type.isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() != null
                        ? isApi(type.getEnclosingClass())
                        : type.isAnnotationPresent(Api.class)
                                || type.getPackage().isAnnotationPresent(Api.class));
    }

    private static boolean isOffered(AnnotatedElement part) {
        return !part.isAnnotationPresent(Internal.class);
    }

    private static Stream<String> apiLines() {
        return Signatures.visibleTypes()
                .filter(PromiseTest::isApi)
                .flatMap(type -> Signatures.of(type, PromiseTest::isOffered));
    }

    @Test
    void everyPublicTypeIsMarkedAsApiOrInternal() {
        assertThat(Signatures.visibleTypes().filter(type -> type.getEnclosingClass() == null))
                .hasSizeGreaterThan(200)
                .filteredOn(type -> !isApi(type) && !type.isAnnotationPresent(Internal.class))
                .isEmpty();
    }

    @Test
    void allThatWasPromisedIsStillThere() throws IOException {
        Set<String> now = Signatures.visibleTypes()
                .flatMap(type -> Signatures.of(type, part -> true))
                .collect(Collectors.toSet());

        assertThat(listed())
                .isNotEmpty()
                .filteredOn(line -> !now.contains(line) && !line.contains(Signatures.REQUIRES))
                .isEmpty();
    }

    @Test
    void noPromisedTypeAsksMoreOfItsSubclasses() throws IOException {
        Set<String> promised = Set.copyOf(listed());

        assertThat(Signatures.visibleTypes().flatMap(type -> Signatures.of(type, part -> true)))
                .filteredOn(line -> line.contains(Signatures.REQUIRES))
                .isNotEmpty()
                .filteredOn(line -> promised.contains(line.substring(0, line.indexOf(' ')) + " can be extended")
                        && !promised.contains(line))
                .isEmpty();
    }

    @Test
    void theWholeApiIsListed() throws IOException {
        Set<String> promised = Set.copyOf(listed());
        List<String> missing =
                apiLines().filter(line -> !promised.contains(line)).sorted().toList();
        Path additions = Files.write(Path.of("target/api-additions.txt"), missing);

        assertThat(missing)
                .as("If these are meant for users, append %s to api.txt. Otherwise mark them @Internal", additions)
                .isEmpty();
    }

    @Test
    void theApiNamesNoInternalType() {
        Set<String> internal = Signatures.visibleTypes()
                .filter(type -> !isApi(type))
                .map(type -> type.getName().substring(Source.ROOT.length()))
                .collect(Collectors.toSet());

        assertThat(apiLines())
                .isNotEmpty()
                .filteredOn(line -> Stream.of(line.split("[^\\w.$]+", -1)).anyMatch(internal::contains))
                .isEmpty();
    }
}
