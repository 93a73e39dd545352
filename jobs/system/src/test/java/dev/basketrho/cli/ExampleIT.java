package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.stream.place.Place;
import dev.basketrho.system.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The example project, against the jars and poms as `mvn install` would leave them. */
class ExampleIT {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void itBuildsAndRuns() throws Exception {
        Path root = Rig.JARS.root();
        Path repository = withoutBasketrho(Path.of(System.getProperty("maven.repository")));
        install(repository, "basketrho", root.resolve("pom.xml"), ".pom");
        for (String module : List.of("core", "records", "input", "common", "stream", "batch", "api")) {
            Path from = root.resolve("jobs").resolve(module);
            install(repository, "basketrho-" + module, from.resolve("pom.xml"), ".pom");
            install(
                    repository,
                    "basketrho-" + module,
                    from.resolve("target/basketrho-" + module + "-0.1.0.jar"),
                    ".jar");
        }
        for (String file : List.of("pom.xml", "src/main/java/example/CornerShop.java")) {
            Place.of(root.resolve("examples/flink-job").resolve(file))
                    .copyTo(Place.of(folder.resolve("project").resolve(file)));
        }

        String output = Program.start(
                        folder.resolve("log"),
                        Map.of("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1"),
                        List.of(
                                Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                                "-B",
                                "-q",
                                "-f",
                                folder.resolve("project"),
                                "-Dmaven.repo.local=" + repository,
                                "compile",
                                "exec:exec"))
                .succeed();

        assertThat(output).contains("Add pesto", "Add milk");
    }

    /** Links to all else in the user's repository, so that nothing is fetched twice and no build of ours is left there. */
    private Path withoutBasketrho(Path users) throws IOException {
        Path repository = folder.resolve("repository");
        for (String level : List.of("", "dev")) {
            for (Place entry : Place.of(users.resolve(level)).list()) {
                if (!List.of("dev", "basketrho").contains(entry.name())) {
                    Files.createSymbolicLink(
                            Files.createDirectories(repository.resolve(level)).resolve(entry.name()),
                            entry.local().orElseThrow());
                }
            }
        }
        return repository;
    }

    private static void install(Path repository, String artifact, Path file, String extension) throws IOException {
        Files.copy(
                file,
                Files.createDirectories(repository.resolve("dev/basketrho/" + artifact + "/0.1.0"))
                        .resolve(artifact + "-0.1.0" + extension));
    }
}
