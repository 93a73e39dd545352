package dev.basketrho.core.rank.grouping;

import dev.basketrho.core.cluster.Distances;
import dev.basketrho.core.cluster.Ward;
import dev.basketrho.core.rank.math.FloatVectors;
import dev.basketrho.core.rank.math.QuantizedCosines;
import java.util.Arrays;
import java.util.stream.IntStream;

/** K-means on unit vectors, by their cosines. It starts from Ward's clustering of a sample, so it needs no seed. */
final class SphericalKMeans {
    private static final int SAMPLE = 3000;
    private static final int ROUNDS = 12;

    private SphericalKMeans() {}

    /** Returns the cluster of each vector, numbered from 0. No cluster is empty. */
    static int[] cluster(float[][] vectors, int count) {
        if (count == 1) {
            return new int[vectors.length];
        }
        int[] clusters = start(vectors, count);
        for (int round = 0; round < ROUNDS && reassign(vectors, clusters, count); ) {
            round++;
        }
        return clusters;
    }

    /** The initial clusters. Vectors outside the sample get -1. */
    private static int[] start(float[][] vectors, int count) {
        int size = Math.min(vectors.length, Math.max(SAMPLE, count));
        int[] sample = FloatVectors.evenSample(size, vectors.length).toArray();
        float[][] chosen = Arrays.stream(sample).mapToObj(at -> vectors[at]).toArray(float[][]::new);
        Distances distances = new Distances(size);
        new QuantizedCosines(chosen).forEach(Arrays.asList(chosen), (cosines, one) -> {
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

    /** Moves each vector to its nearest centre, unless that would empty its cluster. Returns whether any moved. */
    private static boolean reassign(float[][] vectors, int[] clusters, int count) {
        float[][] centres = new float[count][vectors[0].length];
        int[] sizes = new int[count];
        for (int at = 0; at < vectors.length; at++) {
            if (clusters[at] >= 0) {
                FloatVectors.addScaled(centres[clusters[at]], 1, vectors[at]);
                sizes[clusters[at]]++;
            }
        }
        Arrays.stream(centres).forEach(FloatVectors::normalise);
        int[] before = clusters.clone();
        new QuantizedCosines(centres).forEach(Arrays.asList(vectors), (cosines, at) -> {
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
