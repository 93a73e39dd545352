package dev.basketrho.core.rank;

import java.util.Arrays;
import java.util.List;

/** The dot products of some vectors with all of a set, in tiles that stay in the processor's cache. */
final class Cosines {
    /** As many vectors as are worth asking about at once. */
    private static final int BATCH = 32;

    private static final int TILE = 512;

    /** Told of a query's place, and its dot product with each vector of the set. */
    interface Visitor {
        void visit(int query, float[] cosines);
    }

    private final int size;

    /** By tile, dimension and vector. */
    private final float[][][] tiles;

    Cosines(float[][] vectors) {
        size = vectors.length;
        tiles = new float[(size + TILE - 1) / TILE][vectors[0].length][Math.min(size, TILE)];
        for (int at = 0; at < size; at++) {
            for (int d = 0; d < vectors[at].length; d++) {
                tiles[at / TILE][d][at % TILE] = vectors[at][d];
            }
        }
    }

    void forEach(List<float[]> queries, Visitor visitor) {
        float[][] results = new float[BATCH][size];
        float[] sum = new float[TILE];
        for (int first = 0; first < queries.size(); first += BATCH) {
            int count = Math.min(BATCH, queries.size() - first);
            for (int tile = 0; tile < tiles.length; tile++) {
                int width = Math.min(TILE, size - tile * TILE);
                for (int q = 0; q < count; q++) {
                    Arrays.fill(sum, 0);
                    Floats.addCombination(sum, width, queries.get(first + q), tiles[tile]);
                    System.arraycopy(sum, 0, results[q], tile * TILE, width);
                }
            }
            for (int q = 0; q < count; q++) {
                visitor.visit(first + q, results[q]);
            }
        }
    }
}
