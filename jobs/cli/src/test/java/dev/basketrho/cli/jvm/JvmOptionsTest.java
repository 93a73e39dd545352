package dev.basketrho.cli.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JvmOptionsTest {
    @Test
    void theHeapFollowsTheMachine() {
        assertThat(JvmOptions.of(List.of(), 20_000, 2, false, false)).contains("-Xmx14000m", "-Xms7000m", "-Xmn1200m");
        assertThat(JvmOptions.of(List.of(), 2_000, 16, false, false)).contains("-Xmx1400m", "-Xms1400m", "-Xmn175m");
        assertThat(JvmOptions.of(List.of(), 20_000, 2, false, true)).contains("-Xmx14000m", "-Xms400m", "-Xmn133m");
    }

    @Test
    void theUsersChoicesAreLeftAlone() {
        assertThat(JvmOptions.of(List.of("-Xmx1g"), 20_000, 2, false, false))
                .noneMatch(option -> option.startsWith("-Xmx"))
                .contains("-XX:+UseParallelGC", "-Xms1024m", "-Xmn128m");
        assertThat(JvmOptions.of(List.of("-XX:MaxRAMPercentage=50"), 20_000, 2, false, false))
                .noneMatch(option -> option.startsWith("-Xm"))
                .contains("-XX:NewRatio=7");
        assertThat(JvmOptions.of(List.of("-Xmx1g", "-Xmn500m"), 20_000, 2, false, false))
                .noneMatch(option -> option.contains("NewRatio"));
        assertThat(JvmOptions.of(List.of("-XX:Tier4CompileThreshold=9"), 20_000, 2, false, false))
                .noneMatch(option -> option.startsWith("-XX:Tier"));
        assertThat(JvmOptions.of(List.of("-XX:+UseG1GC"), 20_000, 2, false, false))
                .noneMatch(option -> option.matches(".*GC|-Xmn.*"))
                .contains("-Xmx14000m");
    }

    @Test
    void onlyOneWindowOfSmallFilesGoesWithoutTheOptimisingCompiler(@TempDir Path folder) throws IOException {
        String small =
                Files.write(folder.resolve("small.csv"), new byte[300_000]).toString();
        String out = folder.toString();

        assertThat(new RawArguments(List.of("run", small, "--out", out)).isSmallRun())
                .isTrue();
        assertThat(List.of(
                        List.of("run", small, small),
                        List.of("run", small, out),
                        List.of("run", small, "--window=1h"),
                        List.of("run", small, "--from-savepoint=s"),
                        List.of("run", "kafka://host:1/t", "--catalog", small),
                        List.of("run", "missing.csv"),
                        List.of("stream", small)))
                .map(RawArguments::new)
                .noneMatch(RawArguments::isSmallRun);
    }

    @Test
    void flinkStartsEarlyOnlyForARunInThisProcess() {
        assertThat(new RawArguments(List.of("--verbose", "run", "a.csv", "--out=o")).isEmbeddedRun())
                .isTrue();
        assertThat(List.of(
                        List.of("run", "--help"),
                        List.of("run", "a.csv", "--out=o", "--cluster=host:8081"),
                        List.of("run", "a.csv", "--out=o", "--cluster", "host:8081"),
                        List.of("inspect", "run", "a.csv")))
                .map(RawArguments::new)
                .noneMatch(RawArguments::isEmbeddedRun);
    }
}
