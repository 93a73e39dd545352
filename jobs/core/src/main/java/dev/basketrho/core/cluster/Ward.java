package dev.basketrho.core.cluster;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ward's method, as R's ward.D2, by the nearest-neighbour chain: O(n^2) time, and one working copy of the distances.
 * See Müllner, "Modern hierarchical, agglomerative clustering algorithms" (2011).
 */
@Internal
public final class Ward {
    /** A merge, named by one point of each cluster. */
    private record Join(int one, int other, double squaredHeight) {}

    private final double[][] lower;
    private final double[] sizes;

    /** The clusters left, ascending. A cluster goes by its last point. */
    private final int[] live;

    private int liveCount;

    private Ward(double[][] lower) {
        this.lower = lower;
        liveCount = lower.length;
        sizes = new double[liveCount];
        Arrays.fill(sizes, 1);
        live = IntStream.range(0, liveCount).toArray();
    }

    public static Tree cluster(Distances distances) {
        return overwriting(Arrays.stream(distances.lower).map(double[]::clone).toArray(double[][]::new));
    }

    static Tree overwriting(double[][] lower) {
        List<Join> joins = new Ward(lower).followChains();
        joins.sort(Comparator.comparingDouble(Join::squaredHeight));
        return toTree(joins);
    }

    private List<Join> followChains() {
        List<Join> joins = new ArrayList<>();
        IntArrayList chain = new IntArrayList();
        while (liveCount > 1) {
            if (chain.isEmpty()) {
                chain.push(live[0]);
            }
            int previous = chain.size() > 1 ? chain.peekInt(1) : -1;
            int nearest = nearestTo(chain.topInt(), previous);
            if (nearest == previous) {
                int tip = chain.popInt();
                chain.popInt();
                joins.add(merge(Math.min(tip, previous), Math.max(tip, previous)));
            } else {
                chain.push(nearest);
            }
        }
        return joins;
    }

    /** The previous link wins a tie, or the chain could go round in a circle. */
    private int nearestTo(int cluster, int previous) {
        int nearest = previous;
        double least = previous < 0
                ? Double.POSITIVE_INFINITY
                : lower[Math.max(cluster, previous)][Math.min(cluster, previous)];
        int place = placeOf(cluster);
        double[] row = lower[cluster];
        for (int at = 0; at < place; at++) {
            if (row[live[at]] < least) {
                nearest = live[at];
                least = row[nearest];
            }
        }
        for (int at = place + 1; at < liveCount; at++) {
            if (lower[live[at]][cluster] < least) {
                nearest = live[at];
                least = lower[nearest][cluster];
            }
        }
        return nearest;
    }

    /** Merges a into the later b, by the Lance-Williams formula. */
    private Join merge(int a, int b) {
        double joined = lower[b][a];
        int placeOfA = placeOf(a);
        int placeOfB = placeOf(b);
        double[] rowA = lower[a];
        double[] rowB = lower[b];
        for (int at = 0; at < placeOfB; at++) {
            int k = live[at];
            if (at != placeOfA) {
                rowB[k] = merged(a, b, k, at < placeOfA ? rowA[k] : lower[k][a], rowB[k], joined);
            }
        }
        for (int at = placeOfB + 1; at < liveCount; at++) {
            double[] row = lower[live[at]];
            row[b] = merged(a, b, live[at], row[a], row[b], joined);
        }
        sizes[b] += sizes[a];
        System.arraycopy(live, placeOfA + 1, live, placeOfA, --liveCount - placeOfA);
        return new Join(a, b, joined);
    }

    private double merged(int a, int b, int k, double toA, double toB, double joined) {
        double value = ((sizes[a] + sizes[k]) * toA + (sizes[b] + sizes[k]) * toB - sizes[k] * joined)
                / (sizes[a] + sizes[b] + sizes[k]);
        // Never lower in exact arithmetic; rounding must not put a merge below the one that it builds on.
        return value < joined ? joined : value;
    }

    private int placeOf(int cluster) {
        return Arrays.binarySearch(live, 0, liveCount, cluster);
    }

    private static Tree toTree(List<Join> joins) {
        int leaves = joins.size() + 1;
        int[] nodeOf = IntStream.range(0, leaves).toArray();
        int[] sizeOf = new int[leaves];
        Arrays.fill(sizeOf, 1);
        List<Tree.Merge> merges = new ArrayList<>();
        for (Join join : joins) {
            int one = nodeOf[join.one];
            int other = nodeOf[join.other];
            sizeOf[join.other] += sizeOf[join.one];
            nodeOf[join.other] = leaves + merges.size();
            merges.add(new Tree.Merge(
                    Math.min(one, other), Math.max(one, other), Math.sqrt(join.squaredHeight), sizeOf[join.other]));
        }
        return new Tree(merges);
    }
}
