package dev.basketrho.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Times the whole process of {@code analyze --steps elasticities} against the fitting alone in glmnet. */
final class ElasticityBenchmark {
    private ElasticityBenchmark() {}

    private record Round(Times times, double lambda, double peersLambda) {}

    static void run(Scoreboard board) throws Exception {
        Rounds.middle(
                () -> round(new Workload(400_000, 566, 365)),
                round -> round.times.ratio(),
                (round, spread) -> board.add(
                        "`analyze --steps elasticities`, 566 products",
                        Scoreboard.seconds(round.times.ours()) + ", lambda " + Scoreboard.figure(round.lambda),
                        "glmnet: " + Scoreboard.seconds(round.times.theirs()) + ", lambda "
                                + Scoreboard.figure(round.peersLambda),
                        Scoreboard.faster(round.times.ours(), round.times.theirs()) + spread));
    }

    private static Round round(Workload category) throws IOException, InterruptedException {
        Processes.Result ours = category.analyze("--steps=elasticities");
        Processes.Result peer = Processes.run("jobs/bench/tools/peer_lasso.R", category.receipts());
        List<String> demand = Files.readAllLines(category.file("out/demand.csv"));
        double lambda = Double.parseDouble(demand.get(1)
                .split(",", -1)[List.of(demand.get(0).split(",", -1)).indexOf("lambda")]);
        return new Round(new Times(ours.seconds(), peer.figure("total")), lambda, peer.figure("lambda"));
    }
}
