package dev.basketrho.bench;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.rho.Blas;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.core.rho.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times the refresh for an hour's changes, top 20 included, against recomputing rho with BLAS on the same cores. */
final class RefreshBenchmark {
    private static final int PRODUCTS = 10_000;
    private static final int HISTORY_BASKETS = 2_000_000;
    private static final int CHANGED_PAIRS = 27_000;
    private static final int TOP_K = 20;
    private static final int WARM_UP_WINDOWS = 5;
    private static final int TIMED_WINDOWS = 15;
    private static final int PEER_RUNS = 3;
    private static final Eligibility ELIGIBILITY = new Eligibility(10, 0);

    private final int cores = Runtime.getRuntime().availableProcessors();
    private final TileLayout layout = new TileLayout(cores);
    private final List<RhoShare> shares = IntStream.range(0, cores)
            .mapToObj(share -> new RhoShare(layout, share, ELIGIBILITY, Tuning.DEFAULT))
            .toList();
    private final List<Shortlists> shortlists =
            shares.stream().map(share -> new Shortlists(TOP_K)).toList();
    private final BlasRecomputation peer = new BlasRecomputation();
    private Map<String, List<Neighbour>> lists = Map.of();

    private RefreshBenchmark() {}

    static void run(Scoreboard board) {
        if (!Blas.isAvailable()) {
            throw new IllegalStateException("This benchmark needs OpenBLAS, which did not load.");
        }
        new RefreshBenchmark().measure(board);
    }

    private void measure(Scoreboard board) {
        SyntheticBaskets shop = new SyntheticBaskets(PRODUCTS);
        refresh(shop.until((baskets, pairs) -> baskets == HISTORY_BASKETS));
        double[] windows = DoubleStream.generate(() -> refresh(shop.until((baskets, pairs) -> pairs >= CHANGED_PAIRS)))
                .limit(WARM_UP_WINDOWS + TIMED_WINDOWS)
                .toArray();
        double[] timed = Arrays.stream(windows).skip(WARM_UP_WINDOWS).sorted().toArray();
        BlasRecomputation.Result best = Stream.generate(() -> peer.run(ELIGIBILITY.minBaskets(), cores))
                .limit(PEER_RUNS)
                .min(Comparator.comparingDouble(BlasRecomputation.Result::seconds))
                .orElseThrow();
        double median = timed[timed.length / 2];
        if (largestDifference(best.highestRho()) > 1e-12) {
            throw new IllegalStateException("The two disagree on a product's highest rho.");
        }
        board.add(
                "an hour's refresh, without Flink",
                Scoreboard.seconds(median),
                "OpenBLAS `dsyrk`: " + Scoreboard.seconds(best.seconds()),
                Scoreboard.faster(median, best.seconds()));
    }

    /** Seconds from a window's changes to every product's merged top k. */
    private double refresh(List<CountChanges> changes) {
        changes.forEach(peer::add);
        long start = System.nanoTime();
        Map<String, List<Neighbour>> merged = new ConcurrentHashMap<>();
        IntStream.range(0, cores).parallel().forEach(share -> {
            changes.forEach(batch -> shares.get(share).add(layout.neededBy(share, batch)));
            for (Neighbours candidates :
                    shortlists.get(share).closest(shares.get(share).refresh())) {
                merged.compute(candidates.product(), (id, earlier) -> {
                    List<Neighbour> all = new ArrayList<>(candidates.list());
                    all.addAll(earlier == null ? List.of() : earlier);
                    return Neighbour.closest(all, TOP_K);
                });
            }
        });
        lists = merged;
        return (double) (System.nanoTime() - start) / 1e9;
    }

    private double largestDifference(Map<String, Double> expected) {
        return expected.entrySet().stream()
                .mapToDouble(product -> Math.abs(
                        requireNonNull(lists.get(product.getKey())).get(0).rho() - product.getValue()))
                .max()
                .orElseThrow();
    }
}
