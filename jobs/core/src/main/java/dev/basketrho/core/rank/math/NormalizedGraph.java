package dev.basketrho.core.rank.math;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A weighted undirected graph, as its normalised adjacency matrix {@code D^-1/2 A D^-1/2}, whose eigenvalues lie
 * between -1 and 1. The first eigenvector is projected out, because it reflects only the degrees of the nodes.
 */
@Internal
public final class NormalizedGraph {
    /** The weighted edges from one node to others. Each edge counts in both directions. */
    @SuppressWarnings("ArrayRecordComponent") // Edges are never compared.
    public record Edges(int[] others, double[] strengths) implements Serializable {}

    /** The sparse rows of the matrix, padded with zeros to a multiple of four. */
    private final int[][] neighbours;

    private final float[][] strengths;
    private final double[] rootDegrees;
    private final float[] firstEigenvector;

    public NormalizedGraph(List<Edges> edges) {
        int size = edges.size();
        double[] degrees = new double[size];
        int[] counts = new int[size];
        forEachEdge(edges, (node, other, strength) -> {
            degrees[node] += strength;
            counts[node]++;
        });
        neighbours = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        strengths = Arrays.stream(counts).mapToObj(float[]::new).toArray(float[][]::new);
        forEachEdge(edges, (node, other, strength) -> {
            neighbours[node][--counts[node]] = other;
            strengths[node][counts[node]] = (float) strength;
        });
        rootDegrees = Arrays.stream(degrees).map(Math::sqrt).toArray();
        double rootTotal =
                Math.sqrt(Math.max(Double.MIN_NORMAL, Arrays.stream(degrees).sum()));
        firstEigenvector = new float[size];
        int[] places = new int[size];
        for (int node = 0; node < size; node++) {
            firstEigenvector[node] = (float) (rootDegrees[node] / rootTotal);
            normalise(node, places);
        }
    }

    private interface EdgeVisitor {
        void visit(int node, int other, double strength);
    }

    /** Visits each edge from both its ends. */
    private static void forEachEdge(List<Edges> edges, EdgeVisitor visitor) {
        for (int node = 0; node < edges.size(); node++) {
            Edges own = edges.get(node);
            for (int at = 0; at < own.others.length; at++) {
                visitor.visit(node, own.others[at], own.strengths[at]);
                visitor.visit(own.others[at], node, own.strengths[at]);
            }
        }
    }

    /** Also adds up an edge that both its ends have named. The scratch array {@code places} is zero before and after. */
    private void normalise(int node, int[] places) {
        int[] others = new int[neighbours[node].length + 3];
        float[] cells = new float[others.length];
        int count = 0;
        for (int at = 0; at < neighbours[node].length; at++) {
            int other = neighbours[node][at];
            if (places[other] == 0) {
                others[count] = other;
                places[other] = ++count;
            }
            cells[places[other] - 1] += (float) (strengths[node][at] / (rootDegrees[node] * rootDegrees[other]));
        }
        Arrays.stream(neighbours[node]).forEach(other -> places[other] = 0);
        neighbours[node] = Arrays.copyOf(others, (count + 3) / 4 * 4);
        strengths[node] = Arrays.copyOf(cells, neighbours[node].length);
    }

    int size() {
        return rootDegrees.length;
    }

    boolean hasEdges(int node) {
        return rootDegrees[node] > 0;
    }

    /**
     * Multiplies {@code matrix + shift * I} by some columns. The result for one column does not depend on the others.
     */
    float[][] times(float[][] columns, float shift) {
        int width = columns[0].length;
        float[] along = new float[width];
        for (int node = 0; node < size(); node++) {
            FloatVectors.addScaled(along, firstEigenvector[node], columns[node]);
        }
        float[][] result = new float[size()][width];
        for (int node = 0; node < size(); node++) {
            int[] others = neighbours[node];
            float[][] linked = new float[others.length][];
            Arrays.setAll(linked, at -> columns[others[at]]);
            FloatVectors.addCombination(result[node], width, strengths[node], linked);
            FloatVectors.addScaled(result[node], -firstEigenvector[node], along);
            FloatVectors.addScaled(result[node], shift, columns[node]);
        }
        return result;
    }
}
