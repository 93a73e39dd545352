package dev.basketrho.core.rank.math;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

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
    private final List<IntArrayList> neighbours;

    private final List<FloatArrayList> strengths;
    private final double[] rootDegrees;
    private final float[] firstEigenvector;

    public NormalizedGraph(List<Edges> edges) {
        int size = edges.size();
        neighbours = Stream.generate(IntArrayList::new).limit(size).toList();
        strengths = Stream.generate(FloatArrayList::new).limit(size).toList();
        double[] degrees = new double[size];
        for (int node = 0; node < size; node++) {
            Edges own = edges.get(node);
            for (int at = 0; at < own.others.length; at++) {
                addEdge(node, own.others[at], own.strengths[at], degrees);
                addEdge(own.others[at], node, own.strengths[at], degrees);
            }
        }
        rootDegrees = Arrays.stream(degrees).map(Math::sqrt).toArray();
        double rootTotal =
                Math.sqrt(Math.max(Double.MIN_NORMAL, Arrays.stream(degrees).sum()));
        firstEigenvector = new float[size];
        for (int node = 0; node < size; node++) {
            firstEigenvector[node] = (float) (rootDegrees[node] / rootTotal);
            normalise(node);
        }
    }

    private void normalise(int node) {
        IntArrayList others = neighbours.get(node);
        FloatArrayList cells = strengths.get(node);
        for (int at = 0; at < others.size(); at++) {
            cells.set(at, (float) (cells.getFloat(at) / (rootDegrees[node] * rootDegrees[others.getInt(at)])));
        }
        while (others.size() % 4 != 0) {
            others.add(node);
            cells.add(0);
        }
        cells.trim();
    }

    private void addEdge(int from, int to, double strength, double[] degrees) {
        neighbours.get(from).add(to);
        strengths.get(from).add((float) strength);
        degrees[from] += strength;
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
            IntArrayList others = neighbours.get(node);
            float[][] linked = new float[others.size()][];
            Arrays.setAll(linked, at -> columns[others.getInt(at)]);
            FloatVectors.addCombination(result[node], width, strengths.get(node).elements(), linked);
            FloatVectors.addScaled(result[node], -firstEigenvector[node], along);
            FloatVectors.addScaled(result[node], shift, columns[node]);
        }
        return result;
    }
}
