package dev.basketrho.bench;

import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.SellingDays;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.stream.task.RowRouter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Times one ranking in the plain classes. The tasks of each step run in turn, and the slowest counts, as on a cluster. */
final class RankerBenchmark {
    private static final int PRODUCTS = 10_000;
    private static final int BASKETS = 2_000_000;
    private static final int TOP_K = 20;

    private final CooccurrenceRows rows = new CooccurrenceRows();
    private final Assortment assortment;
    private double seconds;

    private RankerBenchmark() {
        AssortmentTracker products = new AssortmentTracker(new Eligibility(10, 0), false);
        for (CountChanges changes : new SyntheticBaskets(PRODUCTS).weighed(BASKETS)) {
            if (changes instanceof PairChanges pairs) {
                rows.add(pairs, id -> true);
            } else {
                products.add((ProductChanges) changes);
            }
        }
        products.settle();
        assortment = products.assortment(SellingDays.AFTER_ALL_DAYS);
    }

    static void run(Scoreboard board) {
        RankerBenchmark benchmark = new RankerBenchmark();
        benchmark.rank(1);
        double alone = benchmark.rank(1);
        for (int tasks : List.of(2, 8)) {
            double divided = benchmark.rank(tasks);
            board.add(
                    "one ranking in " + tasks + " tasks",
                    Scoreboard.seconds(divided),
                    "in one: " + Scoreboard.seconds(alone),
                    Scoreboard.faster(divided, alone));
        }
        board.add("the ranker's rows", Scoreboard.bytes((double) benchmark.rows.bytes()));
    }

    private double rank(int tasks) {
        seconds = 0;
        RowRouter router = new RowRouter(tasks);
        List<PartialRanking> profiled = step(tasks, task -> Ranker.profile(assortment, rows, router.rowsOf(task)));
        List<PartialRanking> scored =
                step(tasks, task -> Ranker.embedAndScore(profiled, CustomerEvidence.NONE, new Subtask(task, tasks)));
        step(tasks, task -> {
            List<ProductRecommendations> lists = new ArrayList<>();
            Ranker.selectLists(scored, CustomerEvidence.NONE, new Subtask(task, tasks), TOP_K, lists::add);
            return lists;
        });
        return seconds;
    }

    private <T> List<T> step(int tasks, IntFunction<T> work) {
        List<T> results = new ArrayList<>();
        long slowest = 0;
        for (int task = 0; task < tasks; task++) {
            long started = System.nanoTime();
            results.add(work.apply(task));
            slowest = Math.max(slowest, System.nanoTime() - started);
        }
        seconds += (double) slowest / 1e9;
        return results;
    }
}
