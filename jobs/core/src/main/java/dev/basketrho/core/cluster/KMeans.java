package dev.basketrho.core.cluster;

import dev.basketrho.core.Internal;
import java.util.Arrays;

/**
 * K-means from distances alone, by Hartigan's method: a point moves whenever that lowers the total sum of squares. It
 * starts from a given clustering, so it needs no seed, and no cluster ever empties.
 */
@Internal
public final class KMeans {
    private final Distances distances;
    private final int[] clusters;
    private final int[] sizes;

    /** By point and cluster, the sum of squared distances to the cluster's members. */
    private final double[][] sums;

    /** By cluster, the sum of squared distances over its pairs. */
    private final double[] within;

    private KMeans(Distances distances, int[] start) {
        this.distances = distances;
        clusters = start.clone();
        int k = Arrays.stream(start).max().orElseThrow() + 1;
        sizes = new int[k];
        within = new double[k];
        sums = new double[start.length][k];
        for (int i = 0; i < start.length; i++) {
            double[] row = distances.lower[i];
            for (int j = 0; j < i; j++) {
                sums[i][start[j]] += row[j];
                sums[j][start[i]] += row[j];
            }
            sizes[start[i]]++;
            within[start[i]] += sums[i][start[i]];
        }
    }

    /** Clusters are numbered from 0. */
    public static int[] refine(Distances distances, int[] start) {
        KMeans means = new KMeans(distances, start);
        boolean moved = true;
        while (moved) {
            moved = false;
            for (int point = 0; point < start.length; point++) {
                moved |= means.moveIfBetter(point);
            }
        }
        return means.clusters;
    }

    private boolean moveIfBetter(int point) {
        int from = clusters[point];
        if (sizes[from] == 1) {
            return false;
        }
        int to = from;
        double least = squaredToCentre(point, from) * sizes[from] / (sizes[from] - 1) - 1e-9;
        for (int cluster = 0; cluster < sizes.length; cluster++) {
            double cost = squaredToCentre(point, cluster) * sizes[cluster] / (sizes[cluster] + 1);
            if (cluster != from && cost < least) {
                least = cost;
                to = cluster;
            }
        }
        if (to != from) {
            move(point, from, to);
        }
        return to != from;
    }

    private double squaredToCentre(int point, int cluster) {
        return (sums[point][cluster] - within[cluster] / sizes[cluster]) / sizes[cluster];
    }

    private void move(int point, int from, int to) {
        within[from] -= sums[point][from];
        within[to] += sums[point][to];
        sizes[from]--;
        sizes[to]++;
        clusters[point] = to;
        for (int other = 0; other < clusters.length; other++) {
            double squared = distances.squared(point, other);
            sums[other][from] -= squared;
            sums[other][to] += squared;
        }
    }
}
