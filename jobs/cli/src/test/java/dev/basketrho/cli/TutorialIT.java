package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Await;
import dev.basketrho.run.console.Terminal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands in a shell, on the packaged jar, and compares what they print with what the page shows. */
class TutorialIT {
    @TempDir
    Path folder;

    @Test
    void eachCommandPrintsWhatTheTutorialShows() throws Exception {
        Path launcher = Files.writeString(
                folder.resolve("basketrho"),
                "#!/bin/sh\nexec %s -jar %s \"$@\"\n"
                        .formatted(
                                Terminal.quoted(Path.of(System.getProperty("java.home"), "bin/java")),
                                Terminal.quoted(Path.of("target/basketrho.jar").toAbsolutePath())));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        List<Transcript> steps = Transcript.in(
                Files.readString(Path.of("../../docs/tutorial.md")).replace("8080", freePort()));
        assertThat(steps).extracting(Transcript::command).anyMatch(command -> command.contains("--from-savepoint"));

        List<Process> started = new ArrayList<>();
        try {
            for (Transcript step : steps) {
                // The reader leaves the server running in another terminal.
                boolean isServer = step.command().startsWith("./basketrho serve");
                Path log = folder.resolve(started.size() + ".log");
                Process process = new ProcessBuilder("sh", "-c", (isServer ? "exec " : "") + step.command())
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                started.add(process);
                if (isServer) {
                    Await.until(
                            "the server",
                            () -> !process.isAlive()
                                    || Files.readString(log).lines().count()
                                            >= step.output().lines().count());
                } else {
                    assertThat(process.waitFor()).as(Files.readString(log)).isZero();
                }
                step.assertThatItShows(Files.readString(log));
            }
        } finally {
            started.forEach(Process::destroy);
        }
    }

    private static String freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }
}
