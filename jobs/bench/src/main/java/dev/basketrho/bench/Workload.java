package dev.basketrho.bench;

import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** A year of synthetic receipts. Its files are written once. */
record Workload(int baskets, int products, int days) {
    static final Path FOLDER = Path.of("jobs/bench/target/work").toAbsolutePath();
    static final Workload TWO_MILLION = new Workload(2_000_000, 10_000, 365);
    static final Workload TWENTY_MILLION = new Workload(20_000_000, 10_000, 365);
    static final int BASKETS_AN_HOUR = 2_300;

    private static final Set<Workload> STREAMED = new HashSet<>();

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
    Processes.Result stream(String... options) throws IOException, InterruptedException {
        Processes.Result result = Processes.run(Stream.concat(
                        Stream.of(
                                "./basketrho",
                                "stream",
                                receipts(),
                                "--window=all",
                                "--out",
                                file(options.length == 0 ? "out" : "other"),
                                "--overwrite"),
                        Arrays.stream(options))
                .toArray());
        if (options.length == 0) {
            STREAMED.add(this);
        }
        return result;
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
