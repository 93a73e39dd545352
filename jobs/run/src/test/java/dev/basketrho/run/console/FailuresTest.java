package dev.basketrho.run.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.flink.util.SerializedThrowable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailuresTest {
    @Test
    void aFullDiskNamesTheFoldersAndTheRemedyHoweverItIsWrapped(@TempDir Path folder) {
        IOException full = new IOException("No space left on device");
        Exception withoutCause = new IllegalStateException("Stop-with-savepoint failed.");
        withoutCause.addSuppressed(new ExecutionException(new SerializedThrowable(full)));
        Path out = folder.resolve("not/yet/made");

        assertThat(List.of(
                        full,
                        new ExecutionException(new SerializedThrowable(new IOException("Could not flush", full))),
                        new BadInputException("in.gz: the file is damaged.", full),
                        withoutCause))
                .allSatisfy(failure -> {
                    assertThat(Failures.describe(failure, false, Optional.of(out)))
                            .startsWith("A disk is full")
                            .contains(out + " has", System.getProperty("java.io.tmpdir") + " has", "Free some space");
                    assertThat(Failures.isBadInput(failure)).isFalse();
                });
    }

    @Test
    void aForbiddenPathIsNamedWithoutJavasWords() {
        assertThat(Failures.describe(new ExecutionException(new AccessDeniedException("checkpoints/7")), false))
                .isEqualTo(
                        "checkpoints/7: this path cannot be used (permission denied). Check the path and its permissions.");
    }

    /** These are the words of Java 23, and of Java 24 and later. */
    @Test
    void aFileSystemThatNeedsAnOlderJavaSaysSo() {
        assertThat(List.of(
                        "getSubject is supported only if a security manager is allowed", "getSubject is not supported"))
                .allSatisfy(words -> assertThat(Failures.describe(
                                new BadInputException("the store failed", new UnsupportedOperationException(words)),
                                false))
                        .contains("this is Java " + Runtime.version().feature(), "Use Java 17 or 21"));
    }
}
