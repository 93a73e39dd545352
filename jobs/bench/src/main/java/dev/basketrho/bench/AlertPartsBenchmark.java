package dev.basketrho.bench;

import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.change.detection.ProductTester;
import dev.basketrho.core.change.history.CheckSettings;
import dev.basketrho.core.change.history.ProductBasketLog;
import dev.basketrho.core.change.history.ShopHistory;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.stream.state.StateLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/** Measures the state and the work of a daily check without Flink. The tasks run in turn, and the slowest counts. */
final class AlertPartsBenchmark {
    private static final long DAY = 86_400_000;
    private static final int DAYS_KEPT = 56;
    private static final int CHECKS = 7;
    private static final int BASKETS_A_DAY = 5_500;
    private static final List<Integer> TASKS = List.of(1, 2, 8);

    private final SyntheticBaskets baskets = new SyntheticBaskets(10_000);
    private final ShopHistory history = new ShopHistory(new CheckSettings(14 * DAY, 0.1, true, 1));
    private final Map<Integer, byte[]> logs = new HashMap<>();

    static void run(Scoreboard board) {
        // The first run only warms up the JVM.
        new AlertPartsBenchmark().measure(BASKETS_A_DAY, new Scoreboard());
        new AlertPartsBenchmark().measure(BASKETS_A_DAY, board);
        new AlertPartsBenchmark().measure(10 * BASKETS_A_DAY, board);
    }

    private void measure(int daily, Scoreboard board) {
        List<PackedBaskets> firstDays = IntStream.range(0, DAYS_KEPT)
                .mapToObj(day -> baskets.packed(daily, day * DAY))
                .toList();
        ShopHistory.Update update = history.advance(firstDays, DAYS_KEPT * DAY, id -> true, Replacements.NONE);
        detect(update, 0, 1, logs);
        double alone = 0;
        double[] slowest = new double[TASKS.size()];
        for (int day = DAYS_KEPT; day < DAYS_KEPT + CHECKS; day++) {
            List<PackedBaskets> today = List.of(baskets.packed(daily, day * DAY));
            long started = System.nanoTime();
            update = history.advance(today, (day + 1) * DAY, id -> true, Replacements.NONE);
            alone += secondsSince(started) / CHECKS;
            Map<Integer, byte[]> updated = new HashMap<>();
            for (int i = 0; i < slowest.length; i++) {
                double seconds = 0;
                for (int task = 0; task < TASKS.get(i); task++) {
                    seconds = Math.max(seconds, detect(update, task, TASKS.get(i), updated));
                }
                slowest[i] += seconds / CHECKS;
            }
            logs.putAll(updated);
        }
        String traffic = Scoreboard.figure(daily) + " baskets a day: ";
        long historyBytes = history.steps().stream()
                        .mapToLong(step -> step.sales().length + step.sample().length)
                        .sum()
                + (long) Float.BYTES * update.snapshot().vectors().length
                + update.snapshot().ids().stream().mapToLong(String::length).sum();
        board.add(
                traffic + "the history task",
                Scoreboard.seconds(alone) + ", " + Scoreboard.bytes((double) historyBytes));
        for (int i = 0; i < slowest.length; i++) {
            board.add(
                    traffic + "the slowest and the largest of " + TASKS.get(i) + " detection tasks",
                    Scoreboard.seconds(slowest[i]) + ", " + Scoreboard.bytes((double) largest(TASKS.get(i))),
                    "one task: " + Scoreboard.seconds(slowest[0]),
                    Scoreboard.faster(slowest[i], slowest[0]));
        }
    }

    /** Returns the seconds that one task takes for the detection stage. */
    private double detect(ShopHistory.Update update, int task, int tasks, Map<Integer, byte[]> updated) {
        long started = System.nanoTime();
        BitSet owned = new BitSet();
        IntStream.range(0, update.snapshot().products())
                .filter(product -> taskOf(product, tasks) == task)
                .forEach(owned::set);
        ProductBasketLog log = new ProductBasketLog(update.snapshot(), update.newBaskets(), owned);
        ProductTester tester = new ProductTester(update.snapshot());
        owned.stream().forEach(product -> {
            byte[] after = log.update(product, logs.getOrDefault(product, new byte[0]));
            updated.put(product, after);
            tester.test(product, after);
        });
        return secondsSince(started);
    }

    private long largest(int tasks) {
        long[] bytes = new long[tasks];
        logs.forEach((product, log) -> bytes[taskOf(product, tasks)] += log.length);
        return Arrays.stream(bytes).max().orElseThrow();
    }

    private static int taskOf(int product, int tasks) {
        return KeyGroupRangeAssignment.assignKeyToParallelOperator(product, StateLayout.KEY_GROUPS, tasks);
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }
}
