package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.Await;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.lang.module.ModuleDescriptor.Version;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar, copied elsewhere and run as its own process. */
class JarIT {
    @TempDir
    static Path folder;

    @BeforeAll
    static void copyJar() throws IOException {
        Files.copy(Path.of("target/basketrho.jar"), folder.resolve("basketrho.jar"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"basketrho.jar", "basketrho-job.jar"})
    void aJarNamesTheLibrariesInItWithTheirLicences(String name) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of("target", name))) {
            Path notices = jar.getPath("META-INF/third-party");
            String libraries = Files.readString(notices.resolve("DEPENDENCIES"));

            assertThat(libraries)
                    .contains("info.picocli:picocli", "org.bytedeco:openblas", "org.webjars.npm:d3", "License: ")
                    .doesNotContain("junit");
            try (Stream<Path> files = Files.walk(notices)) {
                assertThat(files.map(Path::toString))
                        .anyMatch(file -> file.matches(".*/d3-.*/LICENSE"))
                        .anyMatch(file -> file.matches(".*/avro-.*/NOTICE"));
            }
        }
    }

    @Test
    void everyLibraryHasALicenceOtherThanTheGpl() throws IOException {
        assertThat(BundledLibraries.listedIn(Path.of("target/basketrho.jar")))
                .hasSizeGreaterThan(50)
                .allSatisfy(library -> assertThat(library.licences())
                        .as(library.artifact())
                        .anyMatch(licence -> !licence.matches("(?i).*(GPL|General Public).*")));
    }

    /** Each library's own pom.properties says what is really in a jar. */
    @ParameterizedTest
    @ValueSource(strings = {"basketrho.jar", "basketrho-job.jar"})
    void aJarHasNoVersionWithAKnownAdvisory(String name) throws IOException {
        Map<String, String> firstMended = Map.of(
                "io.airlift/aircompressor", "2.0.3",
                "at.yawk.lz4/lz4-java", "1.11.1");
        try (FileSystem jar = FileSystems.newFileSystem(Path.of("target", name))) {
            for (Map.Entry<String, String> library : firstMended.entrySet()) {
                Properties stated = new Properties();
                stated.load(new StringReader(
                        Files.readString(jar.getPath("META-INF/maven", library.getKey(), "pom.properties"))));
                assertThat(Version.parse(stated.getProperty("version")))
                        .as(library.getKey())
                        .isGreaterThanOrEqualTo(Version.parse(library.getValue()));
            }
        }
    }

    /** Jackson is in each jar twice, because Parquet has a renamed copy. */
    @ParameterizedTest
    @ValueSource(strings = {"basketrho.jar", "basketrho-job.jar"})
    void neitherCopyOfJacksonHasAKnownAdvisory(String name) throws Exception {
        try (URLClassLoader jar =
                new URLClassLoader(new URL[] {Path.of("target", name).toUri().toURL()}, null)) {
            for (String prefix : List.of("", "shaded.parquet.")) {
                Object version = jar.loadClass(prefix + "com.fasterxml.jackson.databind.cfg.PackageVersion")
                        .getField("VERSION")
                        .get(null);
                assertThat(Version.parse(version.toString())).isGreaterThanOrEqualTo(Version.parse("2.21.5"));
            }
        }
    }

    private static Process start(String... args) throws IOException {
        return start(List.of(), args);
    }

    private static Process start(List<String> jvmOptions, String... args) throws IOException {
        return start(Path.of(System.getProperty("java.home")), jvmOptions, args);
    }

    private static Process start(Path javaHome, List<String> jvmOptions, String... args) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(javaHome.resolve("bin/java").toString()));
        command.addAll(jvmOptions);

        command.addAll(List.of("-jar", "basketrho.jar"));
        command.addAll(List.of(args));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out.txt").toFile())
                .redirectError(folder.resolve("err.txt").toFile())
                .start();
    }

    private static void finish(Process process) throws Exception {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue())
                    .as(Files.readString(folder.resolve("err.txt")))
                    .isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void itPrintsTheVersionOfTheBuild() throws Exception {
        finish(start("--version"));

        assertThat(Files.readString(folder.resolve("out.txt")))
                .isEqualToIgnoringNewLines("basketrho " + System.getProperty("basketrho.version")
                        + ", savepoint format " + StateLayout.FORMAT_VERSION);
    }

    /** Flink starts this class both for `flink run` and in application mode. It reads its version from the file that is replaced here. */
    @Test
    void theJobJarRefusesAnotherFlinkBeforeItParsesTheCommand() throws Exception {
        String classPath = String.join(
                File.pathSeparator,
                OtherFlink.classPathEntry(folder, "2.1.0").toString(),
                "target/basketrho-job.jar",
                "target/basketrho.jar");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-cp",
                        classPath,
                        JobMain.class.getName(),
                        "analyze")
                .redirectErrorStream(true)
                .start();

        assertThat(process.getInputStream())
                .asString(StandardCharsets.UTF_8)
                .contains("has version 2.1.0", "Flink 2.2.x")
                .doesNotContain("--savepoint");
        assertThat(process.waitFor()).isNotZero();
    }

    /** The jar has no OpenBLAS for the platform that JavaCPP is told of. Both jobs and both their threads would use it. */
    @Test
    void withoutOpenBlasARunWarnsOnce() throws Exception {
        Path wide = TestShop.write(folder.resolve("wide.csv"), new TestShop(23, 2, 1_500, 1_100, 1).linesByTime());

        finish(start(
                List.of("-Dorg.bytedeco.javacpp.platform=linux-s390x", "-XX:TieredStopAtLevel=1"),
                "run",
                wide.toString(),
                "--out=plain",
                "--window=all",
                "--min-baskets=1",
                "--top-k=3",
                "--steps=related",
                "--parallelism=2"));

        assertThat(Files.readAllLines(folder.resolve("err.txt")))
                .filteredOn(line -> line.contains("OpenBLAS"))
                .singleElement()
                .asString()
                .startsWith("warning: OpenBLAS cannot be loaded")
                .contains("glibc 2.34", "UnsatisfiedLinkError");
    }

    @Test
    void theDemoRunsWithNoFlagsAndNoLogNoiseAndFindsWhatShoppersChooseFirst() throws Exception {
        finish(start("demo"));

        Transcript inReadme =
                Transcript.in(Files.readString(Path.of("../../README.md"))).get(0);
        assertThat(inReadme.command()).isEqualTo("./basketrho demo");
        inReadme.assertThatItShows(Files.readString(folder.resolve("out.txt")));
        assertThat(Files.readAllLines(folder.resolve("err.txt")))
                .allMatch(line -> line.matches("(Reading|Format:|Columns:|Catalog:) .*|\\[\\d+ s] .*"));

        Map<String, String> planted = new ObjectMapper()
                .readTree(folder.resolve("demo/data/truth.json").toFile())
                .get("shelves")
                .valueStream()
                .collect(Collectors.toMap(
                        shelf -> shelf.get("subcategory").asText(),
                        shelf -> shelf.get("chosen_first").asText()));
        Map<String, String> found = new Outputs(folder.resolve("demo"))
                .table("choices.csv").stream()
                        .filter(row -> row.getField("rank").equals("1"))
                        .collect(
                                Collectors.toMap(row -> row.getField("subcategory"), row -> row.getField("attribute")));
        assertThat(found).hasSize(66).isEqualTo(planted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        order,item\\n1,       | x      | 2 | 1 MiB
        order,item\\n1,"open\\n | 2,b\\n | 0 | never closed
        order,item            | ,c     | 2 | 1 MiB
        {"order":             | [      | 2 | 1 MiB
        [{"order":            | [      | 2 | 32 levels
        """)
    void inputPastALimitNeedsLittleMemory(String head, String repeated, int status, String message) throws Exception {
        String body = repeated.translateEscapes();
        Files.writeString(folder.resolve("huge"), head.translateEscapes() + body.repeat((80 << 20) / body.length()));

        Process process = start(List.of("-Xmx64m"), "inspect", "huge");

        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("err.txt")))
                .isEqualTo(status);
        assertThat(Files.readString(folder.resolve("out.txt")) + Files.readString(folder.resolve("err.txt")))
                .contains(message);
    }

    private static Path smallShop(String name) throws IOException {
        return TestShop.write(folder.resolve(name), new TestShop(5, 2, 20, 8).linesByTime());
    }

    /** Here the test is the parent process. It sends no signal, since on Windows the parent cannot. */
    @Test
    void aRelaunchedJobStopsWithASavepointWhenItsParentAsks() throws Exception {
        smallShop("followed/in.csv");
        Process child = start(
                List.of("-Dbasketrho.relaunched=true", "-XX:TieredStopAtLevel=1"),
                "stream",
                "followed",
                "--follow",
                "--out=stopped",
                "--parallelism=1");
        try {
            Await.until(
                    "it runs", () -> Files.readString(folder.resolve("err.txt")).contains("Running. Ctrl-C"));
            child.getOutputStream().write('\n');
            child.getOutputStream().flush();
            finish(child);
        } finally {
            child.destroyForcibly();
        }

        assertThat(folder.resolve("stopped/savepoint/_metadata")).exists();
    }

    /** It takes the Java in NEWEST_JAVA_HOME, or else the one that runs the tests. */
    @Test
    void theNewestJavaPrintsNoWarningsOfItsOwn() throws Exception {
        Path home = Path.of(System.getenv().getOrDefault("NEWEST_JAVA_HOME", System.getProperty("java.home")));

        finish(start(
                home,
                List.of("-XX:TieredStopAtLevel=1"),
                "run",
                smallShop("newest.csv").toString(),
                "--out=newest",
                "--steps=related",
                "--parallelism=1"));

        assertThat(Files.readString(folder.resolve("err.txt"))).doesNotContain("WARNING");
    }

    @Test
    void aCatalogThatWouldExhaustTheHeapIsRefusedBeforeAnythingIsCounted() throws Exception {
        Files.write(
                folder.resolve("range.csv"),
                IntStream.range(-1, 150_000)
                        .mapToObj(n -> n < 0 ? "product_id,name" : "p" + n + ",Product " + n)
                        .toList());

        Process process = start(
                List.of("-Xmx160m", "-XX:TieredStopAtLevel=1"),
                "run",
                smallShop("few.csv").toString(),
                "--catalog=range.csv",
                "--out=uncounted");

        assertThat(process.waitFor()).isEqualTo(2);
        assertThat(Files.readString(folder.resolve("err.txt")))
                .contains("error: range.csv: the catalog has 150,000 products");
        assertThat(folder.resolve("uncounted")).doesNotExist();
    }

    @Test
    void aTemporaryFolderThatCannotBeWrittenIsNamed() throws Exception {
        Path notAFolder = Files.createFile(folder.resolve("not-a-folder"));

        Process process = start(
                List.of("-Djava.io.tmpdir=" + notAFolder, "-XX:TieredStopAtLevel=1"),
                "run",
                smallShop("untried.csv").toString(),
                "--out=untried");

        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(Files.readString(folder.resolve("err.txt")))
                .contains(
                        "error: " + notAFolder + ": the temporary folder cannot be written to", "-Djava.io.tmpdir=DIR");
    }

    @Test
    @Tag("slow")
    void aRunKilledAgainAndAgainSendsEachRecordOnce() throws Exception {
        List<TestShop.Line> lines = new TestShop(5, 60, 150, 40).linesByTime();
        int files = 200;
        for (int part = 0; part < files; part++) {
            Path file = TestShop.write(
                    folder.resolve("in/" + part + ".csv"),
                    lines.subList(part * lines.size() / files, (part + 1) * lines.size() / files));
            Files.writeString(file, "a bad line\n", StandardOpenOption.APPEND);
        }
        Cli.succeed(
                "stream",
                folder.resolve("in"),
                "--out",
                folder.resolve("calm"),
                "--window=2h",
                "--format=jsonl",
                "--top-k=4");
        Outputs killed = new Outputs(folder.resolve("killed"));

        int expectedLists = new Outputs(folder.resolve("calm")).lines("related").size();

        // Each attempt is killed as soon as it has committed something. The last one gets to finish.
        for (int kills = 0, sent = 0; kills < 3 && sent < expectedLists / 2; kills++) {
            Process process = startStream(kills + 1);
            int before = sent;
            Await.until("more is committed", () -> !process.isAlive() || committedLists(killed) != before);
            List<ProcessHandle> children = process.children().toList();
            assertThat(children).hasSize(kills == 0 ? 1 : 0);
            process.toHandle().destroyForcibly();
            process.waitFor();
            for (ProcessHandle child : children) {
                // An orphan may stay a zombie, which counts as alive and has no command.
                Await.until("the child has gone", () -> child.info().command().isEmpty());
            }
            sent = committedLists(killed);
            assertThat(sent).as("lists committed before the kill").isBetween(1, expectedLists - 1);
        }
        finish(startStream(2));

        assertThat(Files.readString(folder.resolve("err.txt"))).contains("Resuming");
        for (String sink : Output.NAMES) {
            assertThat(killed.lines(sink).equals(new Outputs(folder.resolve("calm")).lines(sink)))
                    .as(sink)
                    .isTrue();
        }
        assertThat(SavepointInfo.read(killed.folder()).totals())
                .isEqualTo(SavepointInfo.read(folder.resolve("calm")).totals());
    }

    private static int committedLists(Outputs run) throws IOException {
        return Files.isDirectory(run.folder().resolve("related"))
                ? run.lines("related").size()
                : 0;
    }

    /**
     * Small network buffers keep the reader close to the sinks, so that checkpoints fall in the middle of the input. The
     * first attempt has no options for Java, so it is a second process that must die with the first.
     */
    private static Process startStream(int parallelism) throws IOException {
        return start(
                parallelism == 1 ? List.of() : List.of("-XX:TieredStopAtLevel=1", "-XX:+UseParallelGC"),
                "stream",
                folder.resolve("in").toString(),
                "--out=killed",
                "--window=2h",
                "--format=jsonl",
                "--top-k=4",
                "--parallelism=" + parallelism,
                "-Dexecution.checkpointing.interval=100ms",
                "-Dtaskmanager.memory.segment-size=4kb");
    }
}
