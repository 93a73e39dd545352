package dev.basketrho.core.rank.grouping;

import dev.basketrho.core.rank.math.FloatVectors;
import dev.basketrho.core.rank.math.NormalizedGraph;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Lays products out in the plane, in the manner of UMAP (McInnes, Healy and Melville, 2018). Each product is pulled
 * towards its neighbours in the graph, and pushed away from products that are drawn at random with a fixed seed.
 */
final class MapLayout {
    private static final int PASSES = 200;
    private static final int PULLS = 5;
    private static final int PUSHES = 3;
    private static final float MAX_REPULSION = 4;

    private MapLayout() {}

    static float[][] of(List<NormalizedGraph.Edges> edges, float[][] vectors) {
        SplittableRandom random = new SplittableRandom(1);
        float[][] points = start(vectors, random);
        for (int pass = 0; pass < PASSES; pass++) {
            float rate = 1 - (float) pass / PASSES;
            for (int product = 0; product < points.length; product++) {
                int[] others = edges.get(product).others();
                for (int pull = 0; pull < PULLS && others.length > 0; pull++) {
                    pull(points[product], points[others[random.nextInt(others.length)]], rate);
                    for (int push = 0; push < PUSHES; push++) {
                        push(points[product], points[random.nextInt(points.length)], rate);
                    }
                }
            }
        }
        fit(points, 0);
        fit(points, 1);
        return points;
    }

    /** Starts from a random projection of the leading dimensions, so that similar products start close together. */
    private static float[][] start(float[][] vectors, SplittableRandom random) {
        float[][] points = new float[vectors.length][2];
        for (int d = 0; d < vectors[0].length; d++) {
            float[] direction = {(float) random.nextDouble(-1, 1), (float) random.nextDouble(-1, 1)};
            for (int product = 0; product < points.length; product++) {
                FloatVectors.addScaled(points[product], 60 * vectors[product][d] / (d + 4), direction);
            }
        }
        for (float[] point : points) {
            point[0] += (float) random.nextDouble(0.1);
            point[1] += (float) random.nextDouble(0.1);
        }
        return points;
    }

    private static void pull(float[] point, float[] other, float rate) {
        float dx = other[0] - point[0];
        float dy = other[1] - point[1];
        float force = rate * 0.5f / (1 + dx * dx + dy * dy);
        point[0] += force * dx;
        point[1] += force * dy;
        other[0] -= force * dx;
        other[1] -= force * dy;
    }

    private static void push(float[] point, float[] other, float rate) {
        float dx = point[0] - other[0];
        float dy = point[1] - other[1];
        float squared = dx * dx + dy * dy;
        float force = Math.min(MAX_REPULSION, 1 / ((0.01f + squared) * (1 + squared)));
        point[0] += rate * force * dx;
        point[1] += rate * force * dy;
    }

    /** Scales one axis to between 0 and 1. Outliers are moved to the edge, so that they do not shrink the rest. */
    private static void fit(float[][] points, int axis) {
        double[] sorted =
                Arrays.stream(points).mapToDouble(point -> point[axis]).sorted().toArray();
        double margin = 0.05 * (sorted[sorted.length - 1 - sorted.length / 200] - sorted[sorted.length / 200]) + 1e-6;
        double low = sorted[sorted.length / 200] - margin;
        double high = sorted[sorted.length - 1 - sorted.length / 200] + margin;
        for (float[] point : points) {
            point[axis] = (float) Math.max(0, Math.min(1, (point[axis] - low) / (high - low)));
        }
    }
}
