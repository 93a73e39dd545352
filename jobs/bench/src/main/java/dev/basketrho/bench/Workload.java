package dev.basketrho.bench;

import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A year of synthetic receipts. Its files are written once. Those of a chain name a customer and a store. */
record Workload(int baskets, int products, int days, boolean isChain) {
    static final Path FOLDER = Path.of("jobs/bench/target/work").toAbsolutePath();
    static final Workload TWO_MILLION = new Workload(2_000_000, 10_000, 365);
    static final Workload TWENTY_MILLION = new Workload(20_000_000, 10_000, 365);
    static final int BASKETS_AN_HOUR = 2_300;

    private static final Set<Workload> STREAMED = new HashSet<>();

    Workload(int baskets, int products, int days) {
        this(baskets, products, days, false);
    }

    Workload asChain() {
        return new Workload(baskets, products, days, true);
    }

    Path file(String name) {
        return FOLDER.resolve(baskets + "-" + products + "-" + days + (isChain ? "-chain" : ""))
                .resolve(name);
    }

    Path receipts() throws IOException, InterruptedException {
        if (!Files.exists(file("written"))) {
            Processes.python(
                    "workload.py",
                    file(""),
                    "--baskets",
                    baskets,
                    "--products",
                    products,
                    "--days",
                    days,
                    isChain ? List.of("--chain") : List.of());
            Files.createFile(file("written"));
        }
        return file("receipts.csv");
    }

    /** Runs `stream` at its default settings, from the file to the lists and the {@link #savepoint}. */
    Processes.Result stream() throws IOException, InterruptedException {
        STREAMED.add(this);
        return Processes.run(streamCommand("out"));
    }

    List<Object> streamCommand(String folder, Object... options) throws IOException, InterruptedException {
        return command("stream", folder, receipts(), "--window=all", List.of(options));
    }

    Processes.Result analyze(Object... options) throws IOException, InterruptedException {
        return Processes.run(command("analyze", "out", "--savepoint", savepoint(), List.of(options)));
    }

    /** One of basketrho's commands, with its output in a folder of this workload. */
    List<Object> command(String name, String folder, Object... arguments) {
        return List.of("./basketrho", name, "--out", file(folder), "--overwrite", List.of(arguments));
    }

    /** Made by this process, and so by this build. */
    Path savepoint() throws IOException, InterruptedException {
        if (!STREAMED.contains(this)) {
            stream();
        }
        return file("out/savepoint");
    }

    Processes.Result peer() throws IOException, InterruptedException {
        return Processes.python("peer.py", receipts());
    }

    /** Removes what an earlier benchmark left under this name. */
    static Path emptyFolder(String name) throws IOException {
        Place.of(FOLDER.resolve(name)).delete();
        return Files.createDirectories(FOLDER.resolve(name));
    }
}
