package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.system.Program;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Checks which formats a class path can read, in a process of its own. Each sample holds the same three receipt lines. */
final class FormatSamples {
    private static final Path SAMPLES = Path.of("src/test/resources/samples");
    private static final String SALES = " has [R1 Čaj zelený, R1 Mýdlo růžové, R2 Příbor stříbrný]";
    private static final List<String> ALWAYS_READ =
            List.of("utf-8.csv", "utf-16.csv", "lines.jsonl", "snappy.avro", "zstd.avro");

    /** The samples that need the formats module, with what the refusal calls each. */
    private static final Map<String, String> OPTIONAL = Map.of(
            "new.xlsx", "an Excel workbook",
            "old.xls", "an Excel workbook",
            "snappy.parquet", "a Parquet file",
            "zstd.parquet", "a Parquet file",
            "windows-1250.csv", "text in a legacy code page");

    private FormatSamples() {}

    static void assertAllAreRead(String classPath, Path folder) throws Exception {
        assertThat(read(classPath, folder))
                .containsAll(all().map(name -> name + SALES).toList());
    }

    static void assertOnlyOptionalOnesAreRefused(String classPath, Path folder) throws Exception {
        List<String> output = read(classPath, folder);
        ALWAYS_READ.forEach(name -> assertThat(output).contains(name + SALES));
        OPTIONAL.forEach((name, what) -> assertThat(output)
                .anySatisfy(line -> assertThat(line)
                        .contains(
                                name + ": this is " + what,
                                "not on the class path",
                                "Add dev.basketrho:basketrho-formats",
                                "CSV")));
    }

    private static Stream<String> all() {
        return Stream.concat(ALWAYS_READ.stream(), OPTIONAL.keySet().stream());
    }

    private static List<String> read(String classPath, Path folder) throws Exception {
        Path scratch = Files.createTempDirectory(folder, "samples");
        List<Object> command = Program.java(
                Rig.QUICK_JVM,
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-cp",
                classPath + File.pathSeparator + "target/test-classes",
                SampleReader.class.getName(),
                scratch,
                all().map(SAMPLES::resolve).toList());
        return Program.start(scratch.resolve("log"), Map.of(), command)
                .succeed()
                .lines()
                .toList();
    }
}
