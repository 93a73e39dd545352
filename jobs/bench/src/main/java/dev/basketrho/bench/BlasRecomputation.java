package dev.basketrho.bench;

import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * The peer: rho from scratch, as one {@code dsyrk} over the standardised rows. Only that call is timed; preparing the
 * rows and picking the top k are free.
 */
final class BlasRecomputation {
    private final Map<String, Long> baskets = new TreeMap<>();
    private final List<PairChanges> pairs = new ArrayList<>();

    /** The time of the call, and each product's highest rho. */
    record Result(double seconds, Map<String, Double> highestRho) {}

    void add(CountChanges changes) {
        if (changes instanceof ProductChanges products) {
            for (int i = 0; i < products.size(); i++) {
                baskets.merge(products.ids()[i], products.baskets()[i], Long::sum);
            }
        } else {
            pairs.add((PairChanges) changes);
        }
    }

    Result run(long minBaskets, int threads) {
        List<String> ids = baskets.entrySet().stream()
                .filter(product -> product.getValue() >= minBaskets)
                .map(Map.Entry::getKey)
                .toList();
        int m = ids.size();
        try (DoublePointer rows = new DoublePointer((long) m * m);
                DoublePointer rho = new DoublePointer((long) m * m)) {
            rho.zero();
            double[][] counts = counts(ids);
            for (int i = 0; i < m; i++) {
                rows.asBuffer().put(i * m, standardised(counts[i], i));
            }
            openblas_nolapack.blas_set_num_threads(threads);
            long start = System.nanoTime();
            openblas_nolapack.cblas_dsyrk(
                    openblas_nolapack.CblasRowMajor,
                    openblas_nolapack.CblasUpper,
                    openblas_nolapack.CblasNoTrans,
                    m,
                    m,
                    1,
                    rows,
                    m,
                    0,
                    rho,
                    m);
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            openblas_nolapack.blas_set_num_threads(1);
            return new Result(seconds, highest(ids, rho.asBuffer()));
        }
    }

    private double[][] counts(List<String> ids) {
        double[][] counts = new double[ids.size()][ids.size()];
        for (PairChanges batch : pairs) {
            int[] rows = Arrays.stream(batch.ids())
                    .mapToInt(id -> Collections.binarySearch(ids, id))
                    .toArray();
            for (int e = 0; e < batch.size(); e++) {
                int i = rows[batch.first()[e]];
                int j = rows[batch.second()[e]];
                if (i >= 0 && j >= 0) {
                    counts[i][j] += (double) batch.baskets()[e];
                    counts[j][i] = counts[i][j];
                }
            }
        }
        return counts;
    }

    private static double[] standardised(double[] row, int diagonal) {
        double mean = Arrays.stream(row).sum() / (row.length - 1);
        row[diagonal] = mean;
        double norm =
                Math.sqrt(Arrays.stream(row).map(n -> (n - mean) * (n - mean)).sum());
        return Arrays.stream(row).map(n -> (n - mean) / norm).toArray();
    }

    private static Map<String, Double> highest(List<String> ids, DoubleBuffer upperTriangle) {
        int m = ids.size();
        double[] highest = new double[m];
        Arrays.fill(highest, -1);
        for (int i = 0; i < m; i++) {
            for (int j = i + 1; j < m; j++) {
                highest[i] = Math.max(highest[i], upperTriangle.get(i * m + j));
                highest[j] = Math.max(highest[j], upperTriangle.get(i * m + j));
            }
        }
        return IntStream.range(0, m).boxed().collect(Collectors.toMap(ids::get, i -> highest[i]));
    }
}
