package dev.basketrho.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Whole processes over files, at default settings, against the scripts that do comparable work. */
final class BackfillBenchmark {
    private static final int OPEN_HOURS = 12;
    private static final int MORE_DAYS = 7;

    private BackfillBenchmark() {}

    /** One run of ours and one of the peer's, close together in time. */
    private record Round(Processes.Result ours, Processes.Result peer) {
        static Round of(Workload workload) throws Exception {
            return new Round(workload.stream(), Processes.polars(workload.receipts()));
        }

        double ratio() {
            return ours.seconds() / peer.figure("total");
        }

        void addTo(Scoreboard board, String size, String spread) {
            board.add(
                    "`stream --window all`, " + size + " baskets",
                    ours.cost(),
                    "peer_polars.py: " + peer.ownCost(),
                    Scoreboard.longer(ours.seconds(), peer.figure("total")) + spread);
        }
    }

    static void twoMillion(Scoreboard board) throws Exception {
        Rounds.middle(
                () -> Round.of(Workload.TWO_MILLION),
                Round::ratio,
                (round, spread) -> round.addTo(board, "2M", spread));
    }

    static void twentyMillion(Scoreboard board) throws Exception {
        Workload large = Workload.TWENTY_MILLION;
        record Analysed(Round round, Processes.Result analysis) {
            double ratio() {
                return analysis.seconds() / round.peer.figure("total");
            }
        }
        List<Analysed> rounds =
                Rounds.of(() -> new Analysed(Round.of(large), large.analyze("--catalog", large.file("catalog.csv"))));
        Rounds.middleOf(
                rounds.stream().map(Analysed::round).toList(),
                Round::ratio,
                (round, spread) -> round.addTo(board, "20M", spread));
        Rounds.middleOf(
                rounds,
                Analysed::ratio,
                (both, spread) -> board.add(
                        "`analyze`, every step, 20M baskets",
                        both.analysis.cost(),
                        "peer_polars.py: " + both.round.peer.ownCost(),
                        Scoreboard.longer(both.analysis.seconds(), both.round.peer.figure("total")) + spread));
        board.add("its report", Scoreboard.bytes((double) Files.size(large.file("out/report.html"))));
    }

    static void hourly(Scoreboard board) throws Exception {
        Rounds.asFast(board, "one more hourly window", "peer.py, rho and top", () -> {
            double window = window("normal");
            Processes.Result peer = Workload.TWO_MILLION.peer();
            return new Times(window, peer.figure("rho") + peer.figure("top"));
        });
    }

    /** Two runs from one savepoint differ only in their number of windows. */
    private static double window(String alerts) throws Exception {
        return (continueFor(1 + MORE_DAYS, alerts) - continueFor(1, alerts)) / (MORE_DAYS * OPEN_HOURS);
    }

    static void restore(Scoreboard board) throws Exception {
        Rounds.asLong(
                board,
                "from a savepoint to the first closed window, 2M baskets",
                "peer.py",
                () -> new Times(firstWindow(), Workload.TWO_MILLION.peer().figure("total")));
    }

    private static double firstWindow() throws Exception {
        try (MeteredRun run = new MeteredRun("restore", continuation(1))) {
            return run.secondsUntilClosed(Instant.parse("2026-01-01T09:00:00Z"));
        }
    }

    /** The arguments with which `stream` goes on from the savepoint of 2M baskets, through some days of the next year. */
    private static List<Object> continuation(int days) throws Exception {
        Workload more =
                new Workload(days * OPEN_HOURS * Workload.BASKETS_AN_HOUR, Workload.TWO_MILLION.products(), days);
        Path receipts = Files.writeString(
                more.file("next-year.csv"), Files.readString(more.receipts()).replace(",2025-", ",2026-"));
        return List.of(receipts, "--from-savepoint", Workload.TWO_MILLION.savepoint(), "--window=1h");
    }

    static void alertCost(Scoreboard board) throws Exception {
        Rounds.asLong(
                board,
                "`stream --window all`, 2M baskets",
                "with no alerts",
                () -> new Times(backfill("normal"), backfill("off")));
        Rounds.asLong(
                board, "one more hourly window", "with no alerts", () -> new Times(window("normal"), window("off")));
    }

    private static double backfill(String alerts) throws Exception {
        return Processes.run(Workload.TWO_MILLION.streamCommand("other", "--alert-sensitivity=" + alerts))
                .seconds();
    }

    private static double continueFor(int days, String alerts) throws Exception {
        return Processes.run(Workload.TWO_MILLION.command(
                        "stream", "continued-" + days, continuation(days), "--alert-sensitivity=" + alerts))
                .seconds();
    }

    /** At parallelism 1 the job's stages still run side by side, so the process is also held to one core. */
    static void cores(Scoreboard board) throws Exception {
        againstParallelismOne("0", "one core", board);
        againstParallelismOne("0,1", "both cores", board);
    }

    private static void againstParallelismOne(String cores, String name, Scoreboard board) throws Exception {
        Rounds.asFast(
                board,
                "parallelism 2, 2M baskets",
                "parallelism 1 on " + name,
                () -> new Times(Workload.TWO_MILLION.stream().seconds(), atParallelismOne(cores)));
    }

    private static double atParallelismOne(String cores) throws Exception {
        return Processes.run("taskset", "-c", cores, Workload.TWO_MILLION.streamCommand("other", "--parallelism=1"))
                .seconds();
    }
}
