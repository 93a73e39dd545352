package dev.basketrho.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Times the whole process of {@code analyze --steps elasticities} against the fitting alone in glmnet. */
public final class ElasticityBenchmark {
    private ElasticityBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Path.of("jobs/bench/target/elasticities");
        Path receipts = folder.resolve("receipts.csv");
        Path out = folder.resolve("out");
        Processes.run("jobs/bench/tools/workload.py", folder, "--baskets", 400_000, "--products", 566);
        Processes.run("./basketrho", "stream", receipts, "--window=all", "--out", out, "--overwrite");

        Processes.Result ours =
                Processes.run("./basketrho", "analyze", "--savepoint", out, "--out", out, "--steps=elasticities");
        Processes.Result peer = Processes.run("jobs/bench/tools/peer_lasso.R", receipts);

        List<String> demand = Files.readAllLines(out.resolve("demand.csv"));
        double lambda = Double.parseDouble(demand.get(1)
                .split(",", -1)[List.of(demand.get(0).split(",", -1)).indexOf("lambda")]);
        System.out.printf(Locale.ROOT, "analyze, whole process %6.1f s, lambda %.6f%n", ours.seconds(), lambda);
        System.out.printf(
                Locale.ROOT,
                "glmnet, fitting alone  %6.1f s, lambda %.6f%n",
                peer.figure("total"),
                peer.figure("lambda"));
        System.out.printf(Locale.ROOT, "ratio                  %6.1f%n", peer.figure("total") / ours.seconds());
    }
}
