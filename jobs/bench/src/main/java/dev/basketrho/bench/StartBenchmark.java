package dev.basketrho.bench;

import java.nio.file.Path;

/** `run` on a small file against release 0.1.0. */
final class StartBenchmark {
    private static final String RELEASE = "47522a3";

    private StartBenchmark() {}

    /** The variable SMALL_RECEIPTS names another file. */
    static void run(Scoreboard board) throws Exception {
        String given = System.getenv("SMALL_RECEIPTS");
        Path receipts = given != null ? Path.of(given) : new Workload(10_000, 170, 30).receipts();
        Path release = Releases.launcher(RELEASE);
        seconds(release, receipts);
        Rounds.asLong(
                board,
                "`run` on a small file",
                "release 0.1.0",
                () -> new Times(seconds(Path.of("./basketrho"), receipts), seconds(release, receipts)));
    }

    private static double seconds(Path launcher, Path receipts) throws Exception {
        return Processes.run(launcher, "run", receipts, "--out", Workload.emptyFolder("start"))
                .seconds();
    }
}
