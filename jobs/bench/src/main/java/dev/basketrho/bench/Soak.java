package dev.basketrho.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Fifteen times the cluster test's 40 days, with a fixed assortment. The heap backend shows all state in the heap. */
final class Soak {
    private static final int DAYS = 600;
    private static final int STEP_DAYS = 60;
    private static final int BASKETS_A_DAY = 500;

    private Soak() {}

    static void run(Scoreboard board) throws Exception {
        List<List<String>> baskets =
                LiveRig.baskets(new Workload(DAYS * BASKETS_A_DAY, 400, DAYS).receipts(), DAYS * BASKETS_A_DAY);
        try (LiveRig rig = new LiveRig("soak", "state.backend.type: packed\nexecution.checkpointing.interval: 3s\n")) {
            rig.submit("--window=1d", "--horizon=28d", "--sales-retention=90d", "--idle-timeout=2s");
            for (int day = 0; day < DAYS; day += STEP_DAYS) {
                Instant from = Instant.parse("2024-01-01T00:00:00Z").plus(Duration.ofDays(day));
                rig.send(
                        baskets.subList(day * BASKETS_A_DAY, (day + STEP_DAYS) * BASKETS_A_DAY),
                        from,
                        Duration.ofDays(STEP_DAYS));
                rig.awaitClosed(from.plus(Duration.ofDays(STEP_DAYS)));
                rig.awaitFreshCheckpoint();
                double checkpoint =
                        rig.checkpoints().at("/latest/completed/state_size").asDouble();
                double heaps = rig.liveHeaps().stream().reduce(0.0, Double::sum);
                board.add(
                        "soak, day " + (day + STEP_DAYS),
                        "checkpoint " + Scoreboard.bytes(checkpoint) + ", live heaps " + Scoreboard.bytes(heaps));
            }
        }
    }
}
