package dev.basketrho.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Times the whole process of {@code analyze --steps elasticities} against the fitting alone in glmnet. */
final class ElasticityBenchmark {
    private ElasticityBenchmark() {}

    static void run(Scoreboard board) throws IOException, InterruptedException {
        Workload category = new Workload(400_000, 566, 365);
        Processes.Result ours = Processes.run(
                "./basketrho",
                "analyze",
                "--savepoint",
                category.savepoint(),
                "--out",
                category.file("out"),
                "--steps=elasticities",
                "--overwrite");
        Processes.Result peer = Processes.run("jobs/bench/tools/peer_lasso.R", category.receipts());
        List<String> demand = Files.readAllLines(category.file("out/demand.csv"));
        double lambda = Double.parseDouble(demand.get(1)
                .split(",", -1)[List.of(demand.get(0).split(",", -1)).indexOf("lambda")]);
        board.add(
                "`analyze --steps elasticities`, 566 products",
                Scoreboard.seconds(ours.seconds()) + ", lambda " + Scoreboard.figure(lambda),
                "glmnet: " + Scoreboard.seconds(peer.figure("total")) + ", lambda "
                        + Scoreboard.figure(peer.figure("lambda")),
                Scoreboard.faster(ours.seconds(), peer.figure("total")));
    }
}
