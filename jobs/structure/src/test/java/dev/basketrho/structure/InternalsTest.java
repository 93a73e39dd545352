package dev.basketrho.structure;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the tables of reflection and of Flink's internals in docs/architecture.md against the compiled classes. */
class InternalsTest {
    private static final String REFLECTION = "Reflection";
    private static final String INTERNALS = "Flink's internal classes";
    private static final String HELPERS = "Flink's small helpers";

    private static final Pattern NAME = Pattern.compile("`([A-Z][A-Za-z0-9]*)`");
    private static final List<String> PUBLIC_MARKS = List.of("Public", "PublicEvolving", "Experimental");

    @Test
    void everyUseOfReflectionIsListed() throws IOException {
        Map<String, Set<String>> users = usersOf(type -> type.getPackageName().equals("java.lang.reflect"));
        product()
                .filter(InternalsTest::loadsClassesByName)
                .forEach(user -> users.putIfAbsent(outermost(user).getSimpleName(), Set.of("Class")));

        assertThat(column(REFLECTION, 1)).as("in use: %s", users).containsExactlyInAnyOrderElementsOf(users.keySet());
    }

    @Test
    void everyUseOfFlinksInternalsIsListed() throws IOException {
        Set<String> helpers = namesIn(section(HELPERS));
        Map<String, Set<String>> users = usersOf(InternalsTest::isInternalToFlink);
        Set<String> used = users.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        users.values().forEach(types -> types.removeAll(helpers));
        users.values().removeIf(Set::isEmpty);

        assertThat(column(INTERNALS, 1)).as("in use: %s", users).containsExactlyInAnyOrderElementsOf(users.keySet());
        assertThat(helpers).isSubsetOf(used);
    }

    @ParameterizedTest
    @ValueSource(strings = {REFLECTION, INTERNALS})
    void everyRowNamesATestThatExists(String table) throws IOException {
        Set<String> tests;
        try (Stream<Path> files = Files.walk(Path.of(".."))) {
            tests = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("\\w+(Test|IT)\\.java"))
                    .map(name -> name.replace(".java", ""))
                    .collect(Collectors.toSet());
        }

        assertThat(rows(table))
                .isNotEmpty()
                .allSatisfy(
                        cells -> assertThat(namesIn(cells.get(3))).isNotEmpty().isSubsetOf(tests));
    }

    private static Stream<JavaClass> product() {
        return Signatures.PRODUCT.stream()
                .filter(type -> !type.getPackageName().matches("dev\\.basketrho\\.(system|bench).*"));
    }

    /** Returns the simple names of the product's classes that use such types, each with those types. */
    private static Map<String, Set<String>> usersOf(Predicate<JavaClass> wanted) {
        Map<String, Set<String>> users = new TreeMap<>();
        product()
                .forEach(user -> user.getDirectDependenciesFromSelf().stream()
                        .map(Dependency::getTargetClass)
                        .map(type -> outermost(type.getBaseComponentType()))
                        .filter(wanted)
                        .forEach(type -> users.computeIfAbsent(outermost(user).getSimpleName(), name -> new TreeSet<>())
                                .add(type.getSimpleName())));
        return users;
    }

    private static boolean loadsClassesByName(JavaClass type) {
        return type.getMethodCallsFromSelf().stream()
                .anyMatch(call ->
                        call.getTarget().getFullName().matches("java\\.lang\\.Class\\w*\\.(forName|loadClass).*"));
    }

    /** Flink promises nothing for a class that has none of its marks. */
    private static boolean isInternalToFlink(JavaClass type) {
        return type.getName().startsWith("org.apache.flink.")
                && PUBLIC_MARKS.stream().noneMatch(mark -> type.isAnnotatedWith("org.apache.flink.annotation." + mark));
    }

    private static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(InternalsTest::outermost).orElse(type);
    }

    private static String section(String heading) throws IOException {
        String page = Files.readString(Path.of("../../docs/architecture.md"));
        assertThat(page).contains("\n### " + heading + "\n");
        return page.split("\n### " + heading + "\n", -1)[1].split("\n#", -1)[0];
    }

    private static List<List<String>> rows(String heading) throws IOException {
        return section(heading)
                .lines()
                .filter(line -> line.startsWith("| `"))
                .map(line -> List.of(line.split("\\|", -1)))
                .toList();
    }

    private static Set<String> column(String heading, int number) throws IOException {
        return rows(heading).stream()
                .flatMap(cells -> namesIn(cells.get(number)).stream())
                .collect(Collectors.toSet());
    }

    private static Set<String> namesIn(String text) {
        return NAME.matcher(text).results().map(name -> name.group(1)).collect(Collectors.toSet());
    }
}
