package dev.basketrho.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What the ledger of counted baskets costs a backfill, against release 0.2.0, which has none. */
final class LedgerBenchmark {
    private static final String RELEASE = "dec2a0b";

    private record Round(Processes.Result ours, Processes.Result release) {}

    private LedgerBenchmark() {}

    static void run(Workload workload, String size, Scoreboard board) throws Exception {
        Path release = Releases.launcher(RELEASE);
        List<Round> rounds = Rounds.of(() -> {
            Processes.Result ours = Processes.run(workload.streamCommand("other"));
            List<Object> command = new ArrayList<>(workload.streamCommand("release"));
            command.set(0, release);
            return new Round(ours, Processes.run(command));
        });
        add(rounds, Processes.Result::seconds, "time, " + size + " baskets", board);
        add(rounds, Processes.Result::peakBytes, "memory, " + size + " baskets", board);
    }

    private static void add(
            List<Round> rounds, ToDoubleFunction<Processes.Result> cost, String name, Scoreboard board) {
        ToDoubleFunction<Round> ratio = round -> cost.applyAsDouble(round.ours) / cost.applyAsDouble(round.release);
        Rounds.middleOf(
                rounds,
                ratio,
                (round, spread) -> board.add(
                        "`stream --window all`, " + name,
                        round.ours.cost(),
                        "release 0.2.0: " + round.release.cost(),
                        Scoreboard.figure(ratio.applyAsDouble(round)) + " times as much" + spread));
    }
}
