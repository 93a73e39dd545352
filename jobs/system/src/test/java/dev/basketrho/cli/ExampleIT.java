package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.system.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The example project and some variations of it, against the jars and poms as `mvn install` would leave them. */
class ExampleIT {
    private static final String VERSION = System.getProperty("basketrho.version");
    private static final Path EXAMPLE = Rig.JARS.root().resolve("examples/flink-job");
    private static final String API = "<artifactId>basketrho-api</artifactId>";
    private static final String EXCLUSION = """
        <exclusions>
          <exclusion>
            <groupId>dev.basketrho</groupId>
            <artifactId>basketrho-formats</artifactId>
          </exclusion>
        </exclusions>
        """;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private Path repository;
    private String pom;
    private List<BundledLibraries.Library> bundled;

    @BeforeEach
    void installEveryPackagedModule() throws IOException {
        pom = Files.readString(EXAMPLE.resolve("pom.xml"));
        bundled = BundledLibraries.listedIn(Rig.JARS.runnable());
        repository = withoutBasketrho(Path.of(System.getProperty("maven.repository")));
        install("basketrho", Rig.JARS.root());
        for (Path module : list(Rig.JARS.root().resolve("jobs"))) {
            install("basketrho-" + module.getFileName(), module);
        }
    }

    @Test
    void itBuildsAndRunsAndReadsEveryFormat() throws Exception {
        assertThat(build(pom, "compile", "exec:exec")).contains("Add pesto", "Add milk");
        assertVersionsOfTheJars("flink-runtime", "lz4-java", "icu4j");
        FormatSamples.assertAllAreRead(classPath(), folder);

        String withOtherFlink = String.join(
                File.pathSeparator,
                OtherFlink.classPathEntry(folder, "2.1.0").toString(),
                folder.resolve("project/target/classes").toString(),
                classPath());
        Program refused =
                Program.start(folder.resolve("refused"), Program.java("-cp", withOtherFlink, "example.CornerShop"));
        assertThat(refused.await()).isNotZero();
        assertThat(refused.output()).contains("has version 2.1.0", "Flink 2.2.x");
    }

    /** The Table API asks for an older ICU, and a declaration that comes first wins a tie. */
    @Test
    void aBuildThatNamesFlinkAndItsTableApiFirstGetsTheTestedVersionsToo() throws Exception {
        String flink = EnvironmentInformation.getVersion();
        build(withOnly(
                "org.apache.flink:flink-table-api-java-bridge:" + flink,
                "org.apache.flink:flink-streaming-java:" + flink,
                "org.apache.flink:flink-clients:" + flink,
                "dev.basketrho:basketrho-api:" + VERSION));
        assertVersionsOfTheJars("flink-runtime", "lz4-java", "icu4j");
    }

    @Test
    void aBuildWithOnlyTheLookupsGetsTheTestedVersions() throws Exception {
        build(withOnly("dev.basketrho:basketrho-result:" + VERSION));
        assertThat(classPath()).doesNotContain("/org/apache/flink/");
        assertVersionsOfTheJars("fastcsv");
    }

    @Test
    @Tag("slow")
    void oneExclusionLeavesOutTheLargeReaders() throws Exception {
        assertThat(build(pom.replace(API, API + EXCLUSION), "compile", "exec:exec"))
                .contains("Add pesto", "Add milk");
        assertThat(classPath())
                .contains("basketrho-input")
                .doesNotContain("basketrho-formats", "/poi/", "/icu4j/", "/parquet/", "fastexcel");
        FormatSamples.assertOnlyOptionalOnesAreRefused(classPath(), folder);
    }

    @Test
    void aBuildWithOnlyTheInputModuleReadsEveryFormat() throws Exception {
        build(withOnly("dev.basketrho:basketrho-input:" + VERSION));
        assertVersionsOfTheJars("icu4j", "aircompressor");
        assertThat(classPath()).doesNotContain("/org/apache/flink/");
        FormatSamples.assertAllAreRead(classPath(), folder);
    }

    /** The example's pom with other dependencies, each as group:artifact:version. */
    private String withOnly(String... dependencies) {
        String element =
                "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>";
        return pom.replaceFirst(
                "(?s)<dependencies>.*</dependencies>",
                Stream.of(dependencies)
                        .map(dependency -> element.formatted((Object[]) dependency.split(":", -1)))
                        .collect(Collectors.joining("", "<dependencies>", "</dependencies>")));
    }

    /** Every library that the last build shares with the jars must have their version. Those named must be among them. */
    private void assertVersionsOfTheJars(String... named) throws IOException {
        Map<String, String> chosen = new HashMap<>();
        Map<String, String> tested = new HashMap<>();
        for (String entry : classPath().split(File.pathSeparator, -1)) {
            Path version = Path.of(entry).getParent();
            for (BundledLibraries.Library library : bundled) {
                if (version.getParent().endsWith(library.group().replace('.', '/') + "/" + library.artifact())) {
                    chosen.put(library.artifact(), version.getFileName().toString());
                    tested.put(library.artifact(), library.version());
                }
            }
        }
        assertThat(chosen)
                .as("Declare a library that differs in the module's pom, as jobs/api does")
                .containsKeys("avro", "jackson-core")
                .containsKeys(named)
                .containsAllEntriesOf(tested);
    }

    /** Runs Maven on the example's source with this pom, and returns its output. */
    private String build(String ownPom, String... goals) throws Exception {
        Path project = folder.resolve("project");
        String source = "src/main/java/example/CornerShop.java";
        Files.createDirectories(project.resolve(source).getParent());
        Files.copy(EXAMPLE.resolve(source), project.resolve(source));
        Files.writeString(project.resolve("pom.xml"), ownPom);
        List<Object> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                "-B",
                "-q",
                "-f",
                project,
                "-Dmaven.repo.local=" + repository,
                "-Dmdep.outputFile=" + folder.resolve("classpath"),
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"));
        command.addAll(List.of(goals));
        return Program.start(folder.resolve("log"), Map.of("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1"), command)
                .succeed();
    }

    /** The libraries that Maven chose in the last build. */
    private String classPath() throws IOException {
        return Files.readString(folder.resolve("classpath"));
    }

    /** Links to all else in the user's repository, so that nothing is fetched twice and no build of ours is left there. */
    private Path withoutBasketrho(Path users) throws IOException {
        Path linked = folder.resolve("repository");
        for (String level : List.of("", "dev")) {
            for (Path entry : list(users.resolve(level))) {
                String name = entry.getFileName().toString();
                if (!List.of("dev", "basketrho").contains(name)) {
                    Files.createSymbolicLink(
                            Files.createDirectories(linked.resolve(level)).resolve(name), entry);
                }
            }
        }
        return linked;
    }

    /** Copies what the module has built so far. The modules that come after this one have nothing yet, and no user needs them. */
    private void install(String artifact, Path module) throws IOException {
        String name = artifact + "-" + VERSION;
        Path target = Files.createDirectories(repository.resolve("dev/basketrho/" + artifact + "/" + VERSION));
        for (Path built : list(module.resolve("target"))) {
            if (built.endsWith("installed-pom.xml")) {
                Files.copy(built, target.resolve(name + ".pom"));
            } else if (built.endsWith(name + ".jar")) {
                Files.copy(built, target.resolve(name + ".jar"));
            }
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
