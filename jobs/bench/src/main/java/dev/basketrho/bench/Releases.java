package dev.basketrho.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Earlier releases as peers. They are built from this repository's history. */
final class Releases {
    private Releases() {}

    /** Returns the launcher of the release with this commit. It has built its jar, so that no timed run does. */
    static Path launcher(String commit) throws IOException, InterruptedException {
        Path checkout = Workload.FOLDER.resolve(commit);
        if (!Files.exists(checkout)) {
            Processes.run("git", "clone", "-q", "--no-checkout", ".", checkout);
            Processes.run("git", "-C", checkout, "checkout", "-q", commit);
        }
        Path launcher = checkout.resolve("basketrho");
        Processes.run(launcher, "run", "--help");
        return launcher;
    }
}
