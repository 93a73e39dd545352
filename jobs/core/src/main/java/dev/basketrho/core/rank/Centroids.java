package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.cluster.Distances;
import dev.basketrho.core.cluster.Ward;
import java.util.Arrays;
import java.util.stream.IntStream;

/** K-means on vectors of length 1, by their cosines. It starts from Ward's clusters of a sample, so it needs no seed. */
@Internal
public final class Centroids {
    private static final int SAMPLE = 3000;
    private static final int ROUNDS = 12;

    private Centroids() {}

    /** Each vector's cluster, numbered from 0 . None is empty. */
    public static int[] cluster(float[][] vectors, int count) {
        if (count == 1) {
            return new int[vectors.length];
        }
        int[] clusters = start(vectors, count);
        for (int round = 0; round < ROUNDS && reassign(vectors, clusters, count); ) {
            round++;
        }
        return clusters;
    }

    /** Those outside the sample get -1. */
    private static int[] start(float[][] vectors, int count) {
        int size = Math.min(vectors.length, Math.max(SAMPLE, count));
        int[] sample = IntStream.range(0, size)
                .map(at -> (int) ((long) at * vectors.length / size))
                .toArray();
        float[][] chosen = Arrays.stream(sample).mapToObj(at -> vectors[at]).toArray(float[][]::new);
        Distances distances = new Distances(size);
        new Cosines(chosen).forEach(Arrays.asList(chosen), (one, cosines) -> {
            for (int other = 0; other < one; other++) {
                distances.setRho(one, other, Math.min(1, cosines[other]));
            }
        });
        int[] cut = Ward.cluster(distances).cut(count, IntStream.range(0, size).toArray());
        int[] clusters = new int[vectors.length];
        Arrays.fill(clusters, -1);
        IntStream.range(0, size).forEach(at -> clusters[sample[at]] = cut[at]);
        return clusters;
    }

    private static int[] sizes(int[] clusters, int count) {
        int[] sizes = new int[count];
        Arrays.stream(clusters).filter(cluster -> cluster >= 0).forEach(cluster -> sizes[cluster]++);
        return sizes;
    }

    /** Returns whether any vector moved. The last of a cluster stays. */
    private static boolean reassign(float[][] vectors, int[] clusters, int count) {
        float[][] centres = new float[count][vectors[0].length];
        for (int at = 0; at < vectors.length; at++) {
            if (clusters[at] >= 0) {
                Floats.addScaled(centres[clusters[at]], 1, vectors[at]);
            }
        }
        Arrays.stream(centres).forEach(Floats::normalise);
        int[] before = clusters.clone();
        int[] sizes = sizes(clusters, count);
        new Cosines(centres).forEach(Arrays.asList(vectors), (at, cosines) -> {
            int from = clusters[at];
            if (from < 0 || --sizes[from] > 0) {
                clusters[at] = Math.max(0, from);
                for (int cluster = 0; cluster < count; cluster++) {
                    clusters[at] = cosines[cluster] > cosines[clusters[at]] ? cluster : clusters[at];
                }
            }
            sizes[clusters[at]]++;
        });
        return !Arrays.equals(before, clusters);
    }
}
