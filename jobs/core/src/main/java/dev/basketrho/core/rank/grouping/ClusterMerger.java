package dev.basketrho.core.rank.grouping;

import dev.basketrho.core.rank.math.NormalizedGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Merges clusters two at a time, always the two with the most edges between them for their sizes. K-means with few
 * centres cannot do this: tight clusters are at right angles to all others, so it would combine them at random.
 */
final class ClusterMerger {
    private ClusterMerger() {}

    /** Returns each product's group, numbered from 0 by falling size. */
    static int[] downTo(int wanted, int[] clusters, List<NormalizedGraph.Edges> edges) {
        int count = Arrays.stream(clusters).max().orElseThrow() + 1;
        int[] sizes = new int[count];
        double[][] between = new double[count][count];
        for (int product = 0; product < clusters.length; product++) {
            sizes[clusters[product]]++;
            NormalizedGraph.Edges own = edges.get(product);
            double all = Arrays.stream(own.strengths()).sum();
            for (int at = 0; at < own.others().length; at++) {
                between[clusters[product]][clusters[own.others()[at]]] += own.strengths()[at] / all;
                between[clusters[own.others()[at]]][clusters[product]] += own.strengths()[at] / all;
            }
        }
        int[] mergedInto = IntStream.range(0, count).toArray();
        for (int left = count; left > wanted; left--) {
            mergeClosest(between, sizes, mergedInto);
        }
        int[] largestFirst = IntStream.range(0, count).toArray();
        IntArrays.stableSort(largestFirst, (one, other) -> sizes[other] - sizes[one]);
        int[] numbers = new int[count];
        IntStream.range(0, count).forEach(rank -> numbers[largestFirst[rank]] = rank);
        return Arrays.stream(clusters)
                .map(cluster -> numbers[mergedInto[cluster]])
                .toArray();
    }

    private static void mergeClosest(double[][] between, int[] sizes, int[] mergedInto) {
        int kept = 0;
        int absorbed = 0;
        double best = -1;
        for (int one = 0; one < sizes.length; one++) {
            for (int other = 0; sizes[one] > 0 && other < one; other++) {
                // If no edges are left, the two smallest clusters are merged.
                double density = sizes[other] == 0 ? -1 : (between[one][other] + 1e-6) / sizes[one] / sizes[other];
                if (density > best) {
                    best = density;
                    kept = other;
                    absorbed = one;
                }
            }
        }
        for (int cluster = 0; cluster < sizes.length; cluster++) {
            between[kept][cluster] += between[absorbed][cluster];
            between[cluster][kept] = between[kept][cluster];
            mergedInto[cluster] = mergedInto[cluster] == absorbed ? kept : mergedInto[cluster];
        }
        sizes[kept] += sizes[absorbed];
        sizes[absorbed] = 0;
    }
}
