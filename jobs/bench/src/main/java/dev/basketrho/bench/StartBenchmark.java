package dev.basketrho.bench;

import java.nio.file.Files;
import java.nio.file.Path;

/** `run` on a small file against release 0.1.0, which is built from this repository's history. */
final class StartBenchmark {
    private static final String RELEASE = "47522a3";

    private StartBenchmark() {}

    /** The variable SMALL_RECEIPTS names another file. */
    static void run(Scoreboard board) throws Exception {
        String given = System.getenv("SMALL_RECEIPTS");
        Path receipts = given != null ? Path.of(given) : new Workload(10_000, 170, 30).receipts();
        Path release = Workload.FOLDER.resolve(RELEASE);
        if (!Files.exists(release)) {
            Processes.run("git", "clone", "-q", "--no-checkout", ".", release);
            Processes.run("git", "-C", release, "checkout", "-q", RELEASE);
        }
        seconds(release, receipts);
        Rounds.asLong(
                board,
                "`run` on a small file",
                "release 0.1.0",
                () -> new Times(seconds(Path.of("."), receipts), seconds(release, receipts)));
    }

    private static double seconds(Path checkout, Path receipts) throws Exception {
        return Processes.run(checkout.resolve("basketrho"), "run", receipts, "--out", Workload.emptyFolder("start"))
                .seconds();
    }
}
