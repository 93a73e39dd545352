package dev.basketrho.bench;

import dev.basketrho.system.Broker;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The same baskets and windows from a topic and from a file, each with its default backend, up to the same closed window. */
final class BacklogBenchmark {
    private static final String TOPIC = "receipts";
    private static final int WINDOWS = 4;
    private static final int BASKETS_IN_WINDOW = 100_000;
    private static final Duration WINDOW = Duration.ofDays(1);
    private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");
    private static final Instant END = START.plus(WINDOW.multipliedBy(WINDOWS));

    /** These lie beyond the last window, and so close it. */
    private static final int FURTHER_BASKETS = 30_000;

    private BacklogBenchmark() {}

    static void run(Scoreboard board) throws Exception {
        List<List<String>> baskets =
                LiveRig.baskets(Workload.TWO_MILLION.receipts(), WINDOWS * BASKETS_IN_WINDOW + FURTHER_BASKETS);
        Path folder = Workload.emptyFolder("backlog");
        Path file = write(baskets, folder.resolve("receipts.csv"));
        try (Broker broker = new Broker(folder.resolve("broker"))) {
            broker.createTopic(TOPIC, 2);
            broker.send(
                    TOPIC,
                    IntStream.range(0, baskets.size()).boxed().toList(),
                    number -> number & 1,
                    number -> LiveRig.json("K" + number, timeOf(number), baskets.get(number)));
            Rounds.compare(
                    board,
                    "a Kafka backlog of 400,000 JSON baskets",
                    "from a file",
                    () -> new Times(seconds(broker.address(TOPIC)), seconds(file)),
                    Times::ratio,
                    " of the rate");
        }
    }

    private static double seconds(Object input) throws Exception {
        try (MeteredRun run = new MeteredRun("backlog-run", input, "--window=1d")) {
            return run.secondsUntilClosed(END);
        }
    }

    private static Instant timeOf(int basket) {
        return START.plusMillis(WINDOW.toMillis() * basket / BASKETS_IN_WINDOW);
    }

    private static Path write(List<List<String>> baskets, Path file) throws IOException {
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("basket_id,product_id,timestamp,quantity,price\n");
            for (int number = 0; number < baskets.size(); number++) {
                for (String product : baskets.get(number)) {
                    out.write("K" + number + "," + product + "," + timeOf(number) + ",1,2.5\n");
                }
            }
        }
        return file;
    }
}
