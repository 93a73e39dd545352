package dev.basketrho.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The state that a backfill holds when all of one partition's sales lie after all of the other's. */
final class SkewBenchmark {
    private static final int LEAST_BASKETS = 20_000;
    private static final int BASKETS_A_DAY = 2_000;
    private static final int PRODUCTS = 200;
    private static final int LINES_IN_BASKET = 5;
    private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");

    private SkewBenchmark() {}

    static void run(Scoreboard board) throws Exception {
        for (int baskets : List.of(LEAST_BASKETS, 10 * LEAST_BASKETS)) {
            measure(baskets, board);
        }
    }

    private static void measure(int count, Scoreboard board) throws Exception {
        Random random = new Random(count);
        List<List<String>> baskets = Stream.generate(() -> random.ints(LINES_IN_BASKET, 0, PRODUCTS)
                        .mapToObj(product -> "p" + product)
                        .toList())
                .limit(count)
                .toList();
        Duration lead = Duration.ofDays(count / BASKETS_A_DAY);
        try (LiveRig rig = new LiveRig("skew", "state.backend.type: packed\nexecution.checkpointing.interval: 2s\n")) {
            rig.send(baskets, START, lead, number -> 0);
            rig.send(baskets, START.plus(lead), lead, number -> 1);
            rig.submit("--window=1d", "--idle-timeout=5s");
            List<Double> waiting = new ArrayList<>();
            rig.awaitClosed(
                    START.plus(lead).plus(lead),
                    () -> waiting.add(rig.metric("books_input_waiting").stream().reduce(0.0, Double::sum)));
            String work = "a partition " + Scoreboard.figure(count * LINES_IN_BASKET) + " lines ahead: ";
            board.add(work + "the most lines waiting", Scoreboard.figure(Collections.max(waiting)));
            board.add(
                    work + "the largest checkpoint",
                    Scoreboard.bytes(
                            rig.checkpoints().at("/summary/state_size/max").asDouble()));
        }
    }
}
