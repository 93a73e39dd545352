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
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times the refresh for an hour's changes, top 20 included, against recomputing rho with BLAS on the same cores. */
public final class RefreshBenchmark {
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

    public static void main(String[] args) {
        if (!Blas.isAvailable()) {
            throw new IllegalStateException("This benchmark needs OpenBLAS, which did not load.");
        }
        new RefreshBenchmark().run();
    }

    private void run() {
        SyntheticBaskets shop = new SyntheticBaskets(PRODUCTS);
        double load = refresh(shop.until((baskets, tally) -> baskets == HISTORY_BASKETS));
        double[] windows = DoubleStream.generate(
                        () -> refresh(shop.until((baskets, tally) -> tally.pairs() >= CHANGED_PAIRS)))
                .limit(WARM_UP_WINDOWS + TIMED_WINDOWS)
                .toArray();
        double[] timed = Arrays.stream(windows).skip(WARM_UP_WINDOWS).sorted().toArray();
        BlasRecomputation.Result best = Stream.generate(() -> peer.run(ELIGIBILITY.minBaskets(), cores))
                .limit(PEER_RUNS)
                .min(Comparator.comparingDouble(BlasRecomputation.Result::seconds))
                .orElseThrow();
        double median = timed[timed.length / 2];
        System.out.printf(
                Locale.ROOT,
                "%,d products with a rho, %,d changed pairs a window, %d cores%n",
                lists.size(),
                CHANGED_PAIRS,
                cores);
        System.out.printf(Locale.ROOT, "first load and refresh      %6.3f s%n", load);
        System.out.printf(
                Locale.ROOT,
                "refresh and top %d, median  %6.3f s (%.3f to %.3f)%n",
                TOP_K,
                median,
                timed[0],
                timed[timed.length - 1]);
        System.out.printf(Locale.ROOT, "BLAS dsyrk alone, best of %d %6.3f s%n", PEER_RUNS, best.seconds());
        System.out.printf(Locale.ROOT, "ratio                       %6.1f%n", best.seconds() / median);
        System.out.printf(Locale.ROOT, "largest difference in rho   %.1e%n", largestDifference(best.highestRho()));
    }

    /** Seconds from a window's changes to every product's merged top k. */
    private double refresh(List<CountChanges> changes) {
        changes.forEach(peer::add);
        long start = System.nanoTime();
        Map<String, List<Neighbour>> merged = new ConcurrentHashMap<>();
        IntStream.range(0, cores).parallel().forEach(share -> {
            changes.forEach(batch -> shares.get(share).add(layout.neededBy(share, batch)));
            for (Neighbours candidates :
                    shortlists.get(share).next(shares.get(share).refresh())) {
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
