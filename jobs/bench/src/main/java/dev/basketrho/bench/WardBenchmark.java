package dev.basketrho.bench;

import dev.basketrho.core.cluster.Distances;
import dev.basketrho.core.cluster.Tree;
import dev.basketrho.core.cluster.Ward;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Times Ward's method on 10,000 products against SciPy's, each from the same distances in memory to the tree. */
final class WardBenchmark {
    private static final int PRODUCTS = 10_000;
    private static final int DIMENSIONS = 40;
    private static final int SHELF_SIZE = 25;
    private static final int RUNS = 3;

    private WardBenchmark() {}

    static void run(Scoreboard board) throws IOException, InterruptedException {
        Distances distances = shelvesOfUnitVectors();
        double best = Double.POSITIVE_INFINITY;
        double heights = 0;
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            Tree tree = Ward.cluster(distances);
            best = Math.min(best, (double) (System.nanoTime() - start) / 1e9);
            heights = tree.merges().stream().mapToDouble(Tree.Merge::height).sum();
        }
        Path file = Files.createTempFile("distances", ".f64");
        try {
            writeCondensed(distances, file);
            Processes.Result peer = Processes.python("peer_ward.py", file, RUNS);
            if (Math.abs(heights / peer.figure("heights") - 1) > 1e-9) {
                throw new IllegalStateException("The trees differ.");
            }
            board.add(
                    "Ward's method, 10,000 products",
                    Scoreboard.seconds(best),
                    "SciPy: " + Scoreboard.seconds(peer.figure("total")),
                    Scoreboard.faster(best, peer.figure("total")));
        } finally {
            Files.delete(file);
        }
    }

    private static Distances shelvesOfUnitVectors() {
        Random random = new Random(1);
        double[][] shelves = new double[PRODUCTS / SHELF_SIZE][];
        Arrays.setAll(
                shelves,
                shelf -> DoubleStream.generate(random::nextGaussian)
                        .limit(DIMENSIONS)
                        .toArray());
        double[][] profiles = new double[PRODUCTS][];
        Distances distances = new Distances(PRODUCTS);
        for (int i = 0; i < PRODUCTS; i++) {
            double[] raw = Arrays.stream(shelves[random.nextInt(shelves.length)])
                    .map(centre -> centre + random.nextGaussian())
                    .toArray();
            double length = Math.sqrt(dot(raw, raw));
            profiles[i] = Arrays.stream(raw).map(value -> value / length).toArray();
            for (int j = 0; j < i; j++) {
                distances.setRho(i, j, dot(profiles[i], profiles[j]));
            }
        }
        return distances;
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int d = 0; d < x.length; d++) {
            sum += x[d] * y[d];
        }
        return sum;
    }

    private static void writeCondensed(Distances distances, Path file) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int i = 0; i < PRODUCTS; i++) {
                for (int j = i + 1; j < PRODUCTS; j++) {
                    out.writeDouble(distances.between(i, j));
                }
            }
        }
    }
}
