package dev.basketrho.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** What customers and stores cost: the same baskets with and without those two columns. */
final class ChainBenchmark {
    private record Round(Processes.Result chain, Processes.Result plain) {}

    private ChainBenchmark() {}

    static void run(Scoreboard board) throws Exception {
        Workload plain = Workload.TWO_MILLION;
        Workload chain = plain.asChain();
        compare("`stream --window all`", chain.streamCommand("other"), plain.streamCommand("other"), board);
        compare(
                "`run`",
                chain.command("run", "other", chain.receipts()),
                plain.command("run", "other", plain.receipts()),
                board);
    }

    private static void compare(String work, List<Object> chain, List<Object> plain, Scoreboard board)
            throws Exception {
        ToDoubleFunction<Round> ratio = round -> round.chain.seconds() / round.plain.seconds();
        Rounds.middleOf(
                Rounds.of(() -> new Round(Processes.run(chain), Processes.run(plain))),
                ratio,
                (round, spread) -> board.add(
                        work + ", 2M baskets with customers and stores",
                        round.chain.cost(),
                        "without them: " + round.plain.cost(),
                        Scoreboard.figure(ratio.applyAsDouble(round)) + " times as long" + spread));
    }
}
