package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.util.VersionInfo;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The formats that the packaged jars read, and those that are left without the formats module. */
class FormatsIT {
    @TempDir
    Path folder;

    static List<Path> jars() {
        return List.of(Rig.JARS.runnable(), Rig.JARS.job());
    }

    private static String ownClassPath(Predicate<String> isKept) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(isKept)
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** The job jar takes the logging API from Flink's lib/ folder. */
    @ParameterizedTest
    @MethodSource("jars")
    void aJarReadsEveryFormat(Path jar) throws Exception {
        FormatSamples.assertAllAreRead(
                jar + File.pathSeparator + ownClassPath(entry -> entry.contains("slf4j-api")), folder);
    }

    /** This module takes ICU from the formats module alone, whereas the tests beside the jars bring an older one. */
    @ParameterizedTest
    @MethodSource("jars")
    void aJarHasTheIcuThatTheReadersAreTestedWith(Path jar) throws IOException {
        try (FileSystem content = FileSystems.newFileSystem(jar);
                InputStream tested = VersionInfo.class.getResourceAsStream("VersionInfo.class")) {
            assertThat(content.getPath("com/ibm/icu/util/VersionInfo.class")).hasBinaryContent(tested.readAllBytes());
        }
    }

    @Test
    void withoutTheFormatsModuleItsFilesAreRefusedAndTheOthersAreRead() throws Exception {
        FormatSamples.assertOnlyOptionalOnesAreRefused(
                ownClassPath(
                        entry -> !entry.matches(".*/(jobs/formats|basketrho-formats|poi|icu4j|parquet|dhatim)/.*")),
                folder);
    }
}
