package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.system.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

    @BeforeEach
    void installEveryPackagedModule() throws IOException {
        pom = Files.readString(EXAMPLE.resolve("pom.xml"));
        repository = withoutBasketrho(Path.of(System.getProperty("maven.repository")));
        install("basketrho", Rig.JARS.root());
        for (Path module : list(Rig.JARS.root().resolve("jobs"))) {
            install("basketrho-" + module.getFileName(), module);
        }
    }

    @Test
    void itBuildsAndRunsAndReadsEveryFormat() throws Exception {
        assertThat(build(pom, "compile", "exec:exec")).contains("Add pesto", "Add milk");
        FormatSamples.assertAllAreRead(classPath(), folder);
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
        build(pom.replaceFirst("(?s)<dependencies>.*</dependencies>", """
            <dependencies>
              <dependency>
                <groupId>dev.basketrho</groupId>
                <artifactId>basketrho-input</artifactId>
                <version>%s</version>
              </dependency>
            </dependencies>
            """.formatted(VERSION)));
        assertThat(classPath()).doesNotContain("/org/apache/flink/");
        FormatSamples.assertAllAreRead(classPath(), folder);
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
