package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Weighted links between products, as the matrix {@code D^-1/2 A D^-1/2} less its first eigenvector, which says only how
 * well linked each product is. Its eigenvalues lie between -1 and 1.
 */
@Internal
public final class Graph {
    private static final int STRONGEST = 80;

    /** A product's links to others. Each counts in both directions. */
    @SuppressWarnings("ArrayRecordComponent") // Links are never compared.
    public record Links(int[] others, double[] strengths) {}

    /** For each product, its links and their cells of the matrix, filled up with zeros to a multiple of four. */
    private final List<IntArrayList> neighbours;

    private final List<FloatArrayList> strengths;
    private final double[] rootDegrees;
    private final float[] firstEigenvector;

    public Graph(List<Links> links) {
        int size = links.size();
        neighbours = Stream.generate(IntArrayList::new).limit(size).toList();
        strengths = Stream.generate(FloatArrayList::new).limit(size).toList();
        double[] degrees = new double[size];
        for (int product = 0; product < size; product++) {
            Links own = links.get(product);
            for (int at = 0; at < own.others.length; at++) {
                link(product, own.others[at], own.strengths[at], degrees);
                link(own.others[at], product, own.strengths[at], degrees);
            }
        }
        rootDegrees = Arrays.stream(degrees).map(Math::sqrt).toArray();
        double rootTotal =
                Math.sqrt(Math.max(Double.MIN_NORMAL, Arrays.stream(degrees).sum()));
        firstEigenvector = new float[size];
        for (int product = 0; product < size; product++) {
            firstEigenvector[product] = (float) (rootDegrees[product] / rootTotal);
            normalise(product);
        }
    }

    private void normalise(int product) {
        IntArrayList others = neighbours.get(product);
        FloatArrayList cells = strengths.get(product);
        for (int at = 0; at < others.size(); at++) {
            cells.set(at, (float) (cells.getFloat(at) / (rootDegrees[product] * rootDegrees[others.getInt(at)])));
        }
        while (others.size() % 4 != 0) {
            others.add(product);
            cells.add(0);
        }
        cells.trim();
    }

    /** Links each product to those that it meets most beyond chance. */
    static Graph ofBehaviour(Profiles profiles) {
        Chance chance = Chance.among(
                profiles.size(),
                profiles.all().stream().mapToDouble(Profile::rowWeight).sum());
        return new Graph(profiles.all().stream()
                .map(own -> {
                    Best strongest = new Best(STRONGEST, 0);
                    for (int at = 0; at < own.others().length; at++) {
                        double expected = chance.expected(
                                own.rowWeight(), profiles.get(own.others()[at]).rowWeight());
                        strongest.offer(own.others()[at], chance.excess(own.weights()[at], expected));
                    }
                    return new Links(
                            strongest.products(),
                            Arrays.stream(strongest.scores())
                                    .map(excess -> excess * Math.sqrt(excess))
                                    .toArray());
                })
                .toList());
    }

    private void link(int from, int to, double strength, double[] degrees) {
        neighbours.get(from).add(to);
        strengths.get(from).add((float) strength);
        degrees[from] += strength;
    }

    int size() {
        return rootDegrees.length;
    }

    boolean isLinked(int product) {
        return rootDegrees[product] > 0;
    }

    /** The matrix plus {@code shift} times the identity, times some columns. No column's result depends on another. */
    float[][] times(float[][] columns, float shift) {
        int width = columns[0].length;
        float[] along = new float[width];
        for (int product = 0; product < size(); product++) {
            Floats.addScaled(along, firstEigenvector[product], columns[product]);
        }
        float[][] result = new float[size()][width];
        for (int product = 0; product < size(); product++) {
            IntArrayList others = neighbours.get(product);
            float[][] linked = new float[others.size()][];
            Arrays.setAll(linked, at -> columns[others.getInt(at)]);
            Floats.addCombination(result[product], width, strengths.get(product).elements(), linked);
            Floats.addScaled(result[product], -firstEigenvector[product], along);
            Floats.addScaled(result[product], shift, columns[product]);
        }
        return result;
    }
}
