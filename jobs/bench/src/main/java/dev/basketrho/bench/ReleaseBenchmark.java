package dev.basketrho.bench;

import java.nio.file.Path;
import java.util.List;

/** Times {@code run} against an earlier release, for work that has no other peer. */
final class ReleaseBenchmark {
    private ReleaseBenchmark() {}

    /** The variable SMALL_RECEIPTS names another file. */
    static void smallFile(Scoreboard board) throws Exception {
        String given = System.getenv("SMALL_RECEIPTS");
        List<Object> input = List.of(given != null ? Path.of(given) : new Workload(10_000, 170, 30).receipts());
        Path release = Releases.launcher("47522a3");
        seconds(release, input);
        compare(board, "`run` on a small file", input, release, "release 0.1.0");
    }

    /** The variable WEEKLY_SHOP names another folder, which has the files receipts.csv.gz and catalog.csv. */
    static void weeklyWindows(Scoreboard board) throws Exception {
        String given = System.getenv("WEEKLY_SHOP");
        Path receipts =
                given != null ? Path.of(given, "receipts.csv.gz") : new Workload(140_000, 3_000, 2_800).receipts();
        List<Object> input = List.of(receipts, "--catalog", receipts.resolveSibling("catalog.csv"), "--window=7d");
        compare(board, "`run --window 7d` on a long history", input, Releases.launcher("dec2a0b"), "release 0.2.0");
    }

    private static void compare(Scoreboard board, String work, List<Object> input, Path release, String name)
            throws Exception {
        Rounds.asLong(
                board, work, name, () -> new Times(seconds(Path.of("./basketrho"), input), seconds(release, input)));
    }

    private static double seconds(Path launcher, List<Object> input) throws Exception {
        return Processes.run(launcher, "run", input, "--out", Workload.emptyFolder("release"))
                .seconds();
    }
}
