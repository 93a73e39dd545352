package dev.basketrho.bench;

import static java.util.Objects.requireNonNull;

import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A year of synthetic receipts. Its files are written once, and its runs are made once in each process. */
record Workload(int baskets, int products, int days) {
    static final Path FOLDER = Path.of("jobs/bench/target/work").toAbsolutePath();
    static final Workload TWO_MILLION = new Workload(2_000_000, 10_000, 365);
    static final Workload TWENTY_MILLION = new Workload(20_000_000, 10_000, 365);
    static final int BASKETS_AN_HOUR = 2_300;

    private static final Map<Workload, Processes.Result> STREAMS = new HashMap<>();
    private static final Map<Workload, Processes.Result> PEERS = new HashMap<>();

    Path file(String name) {
        return FOLDER.resolve(baskets + "-" + products + "-" + days).resolve(name);
    }

    Path receipts() throws IOException, InterruptedException {
        if (!Files.exists(file("written"))) {
            Processes.python("workload.py", file(""), "--baskets", baskets, "--products", products, "--days", days);
            Files.createFile(file("written"));
        }
        return file("receipts.csv");
    }

    /** From the file to the savepoint and the lists. */
    Processes.Result stream() throws IOException, InterruptedException {
        if (!STREAMS.containsKey(this)) {
            STREAMS.put(
                    this,
                    Processes.run(
                            "./basketrho", "stream", receipts(), "--window=all", "--out", file("out"), "--overwrite"));
        }
        return requireNonNull(STREAMS.get(this));
    }

    Path savepoint() throws IOException, InterruptedException {
        stream();
        return file("out/savepoint");
    }

    Processes.Result peer() throws IOException, InterruptedException {
        if (!PEERS.containsKey(this)) {
            PEERS.put(this, Processes.python("peer.py", receipts()));
        }
        return requireNonNull(PEERS.get(this));
    }

    /** Removes what an earlier benchmark left under this name. */
    static Path emptyFolder(String name) throws IOException {
        Place.of(FOLDER.resolve(name)).delete();
        return Files.createDirectories(FOLDER.resolve(name));
    }
}
