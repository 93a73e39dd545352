package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins clusters two at a time, always the two with the most links for their sizes. Tight clusters have vectors at right
 * angles to all others, so k-means with too few centres would lump them together at random.
 */
@Internal
public final class Mergers {
    private Mergers() {}

    /** Each product's group, numbered from 0 by falling size. */
    public static int[] downTo(int wanted, int[] clusters, List<Graph.Links> links) {
        int count = Arrays.stream(clusters).max().orElseThrow() + 1;
        int[] sizes = new int[count];
        double[][] between = new double[count][count];
        for (int product = 0; product < clusters.length; product++) {
            sizes[clusters[product]]++;
            Graph.Links own = links.get(product);
            double all = Arrays.stream(own.strengths()).sum();
            for (int at = 0; at < own.others().length; at++) {
                between[clusters[product]][clusters[own.others()[at]]] += own.strengths()[at] / all;
                between[clusters[own.others()[at]]][clusters[product]] += own.strengths()[at] / all;
            }
        }
        int[] joinedTo = IntStream.range(0, count).toArray();
        for (int left = count; left > wanted; left--) {
            joinClosest(between, sizes, joinedTo);
        }
        int[] largestFirst = IntStream.range(0, count).toArray();
        IntArrays.stableSort(largestFirst, (one, other) -> sizes[other] - sizes[one]);
        int[] numbers = new int[count];
        IntStream.range(0, count).forEach(rank -> numbers[largestFirst[rank]] = rank);
        return Arrays.stream(clusters)
                .map(cluster -> numbers[joinedTo[cluster]])
                .toArray();
    }

    private static void joinClosest(double[][] between, int[] sizes, int[] joinedTo) {
        int kept = 0;
        int gone = 0;
        double best = -1;
        for (int one = 0; one < sizes.length; one++) {
            for (int other = 0; sizes[one] > 0 && other < one; other++) {
                // Where nothing is linked, the smallest two are joined.
                double density = sizes[other] == 0 ? -1 : (between[one][other] + 1e-6) / sizes[one] / sizes[other];
                if (density > best) {
                    best = density;
                    kept = other;
                    gone = one;
                }
            }
        }
        for (int cluster = 0; cluster < sizes.length; cluster++) {
            between[kept][cluster] += between[gone][cluster];
            between[cluster][kept] = between[kept][cluster];
            joinedTo[cluster] = joinedTo[cluster] == gone ? kept : joinedTo[cluster];
        }
        sizes[kept] += sizes[gone];
        sizes[gone] = 0;
    }
}
