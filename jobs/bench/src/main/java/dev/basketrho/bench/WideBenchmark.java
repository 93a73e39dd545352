package dev.basketrho.bench;

/** Times {@code run} on a web shop's assortment against peer_wide.py, which then checks its rhos. */
final class WideBenchmark {
    private static final Workload WEB_SHOP = new Workload(2_000_000, 99_999, 365);

    private record Round(Processes.Result ours, Processes.Result peer) {}

    private WideBenchmark() {}

    static void run(Scoreboard board) throws Exception {
        Rounds.middle(
                WideBenchmark::round,
                round -> round.ours.seconds() / round.peer.figure("total"),
                (round, spread) -> board.add(
                        "`run --steps related`, 99,999 products, a heap of 12 GB",
                        round.ours.cost(),
                        "peer_wide.py: " + round.peer.ownCost(),
                        Scoreboard.longer(round.ours.seconds(), round.peer.figure("total")) + spread));
        Processes.python("peer_wide.py", WEB_SHOP.receipts(), WEB_SHOP.file("out"));
    }

    private static Round round() throws Exception {
        return new Round(
                Processes.run(
                        "env",
                        "JAVA_OPTS=-Xmx12g",
                        WEB_SHOP.command(
                                "run",
                                "out",
                                WEB_SHOP.receipts(),
                                "--catalog",
                                WEB_SHOP.file("catalog.csv"),
                                "--steps=related")),
                Processes.python("peer_wide.py", WEB_SHOP.receipts()));
    }
}
