package dev.basketrho.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Whole processes over files, at default settings, against peer.py. */
final class BackfillBenchmark {
    private static final int OPEN_HOURS = 12;
    private static final int MORE_DAYS = 7;

    private BackfillBenchmark() {}

    static void twoMillion(Scoreboard board) throws Exception {
        againstPeer("2M", Workload.TWO_MILLION, board);
    }

    private static void againstPeer(String size, Workload workload, Scoreboard board) throws Exception {
        double peer = workload.peer().figure("total");
        board.add(
                "`stream --window all`, " + size + " baskets",
                workload.stream().cost(),
                "peer.py: " + Scoreboard.seconds(peer) + ", "
                        + Scoreboard.bytes((double) workload.peer().peakBytes()),
                Scoreboard.longer(workload.stream().seconds(), peer));
    }

    static void twentyMillion(Scoreboard board) throws Exception {
        Workload large = Workload.TWENTY_MILLION;
        againstPeer("20M", large, board);
        Processes.Result small = Workload.TWO_MILLION.stream();
        board.add(
                "ten times the baskets",
                large.stream().cost(),
                "2M: " + small.cost(),
                Scoreboard.longer(large.stream().seconds(), small.seconds()));
        Processes.Result analysis = Processes.run(
                "./basketrho",
                "analyze",
                "--savepoint",
                large.savepoint(),
                "--catalog",
                large.file("catalog.csv"),
                "--out",
                large.file("out"),
                "--overwrite");
        board.add(
                "`analyze`, every step, 20M baskets",
                analysis.cost(),
                "its `stream`: " + Scoreboard.seconds(large.stream().seconds()),
                Scoreboard.longer(analysis.seconds(), large.stream().seconds()));
        board.add("its report", Scoreboard.bytes((double) Files.size(large.file("out/report.html"))));
    }

    /** Two runs from one savepoint differ only in their number of windows. */
    static void hourly(Scoreboard board) throws Exception {
        double window = (continueFor(1 + MORE_DAYS) - continueFor(1)) / (MORE_DAYS * OPEN_HOURS);
        Processes.Result peer = Workload.TWO_MILLION.peer();
        double refresh = peer.figure("rho") + peer.figure("top");
        board.add(
                "one more hourly window",
                Scoreboard.seconds(window),
                "peer.py, rho and top: " + Scoreboard.seconds(refresh),
                Scoreboard.faster(window, refresh));
    }

    private static double continueFor(int days) throws Exception {
        Workload more =
                new Workload(days * OPEN_HOURS * Workload.BASKETS_AN_HOUR, Workload.TWO_MILLION.products(), days);
        String receipts = Files.readString(more.receipts());
        Path nextYear = Files.writeString(more.file("next-year.csv"), receipts.replace(",2025-", ",2026-"));
        return Processes.run(
                        "./basketrho",
                        "stream",
                        nextYear,
                        "--from-savepoint",
                        Workload.TWO_MILLION.savepoint(),
                        "--window=1h",
                        "--out",
                        more.file("out"),
                        "--overwrite")
                .seconds();
    }

    /** At parallelism 1 the job's stages still run side by side, so the process is also held to one core. */
    static void cores(Scoreboard board) throws Exception {
        Workload workload = Workload.TWO_MILLION;
        double two = workload.stream().seconds();
        for (String cores : List.of("0", "0,1")) {
            double one = Processes.run(
                            "taskset",
                            "-c",
                            cores,
                            "./basketrho",
                            "stream",
                            workload.receipts(),
                            "--window=all",
                            "--parallelism=1",
                            "--out",
                            workload.file("one"),
                            "--overwrite")
                    .seconds();
            board.add(
                    "parallelism 2, 2M baskets",
                    Scoreboard.seconds(two),
                    "parallelism 1 on " + (cores.length() == 1 ? "one core: " : "both cores: ")
                            + Scoreboard.seconds(one),
                    Scoreboard.faster(two, one));
        }
    }

    static void wide(Scoreboard board) throws Exception {
        Workload wide = new Workload(2_000_000, 20_000, 365);
        board.add(
                "`run`, 20,000 products, 2M baskets",
                Processes.run(
                                "./basketrho",
                                "run",
                                wide.receipts(),
                                "--catalog",
                                wide.file("catalog.csv"),
                                "--out",
                                wide.file("out"),
                                "--overwrite")
                        .cost());
    }
}
